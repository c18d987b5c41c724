//! PMX and order crossover against what DEAP 1.4 gives on the same cuts.

use evodoku::operators::{OrderCrossover, Pmx};

/// The mother, the father, the two cuts, and the first child of `cxOrdered` and of `cxPartialyMatched`.
///
/// Where the two segments share a value, DEAP's PMX reads values that it has already moved, and its child
/// is not the textbook's. Those cases have a dash.
const CASES: &str = "\
5143672 1576243 1 3 4573621 1573642
731425986 758346192 0 9 758346192 -
962841573 354281697 6 8 284157693 752841693
315896247 287945613 2 7 827945631 -
764238159 354826179 4 6 743826159 784326159
564123 341562 0 6 341562 -
3724165 2451367 2 4 2451637 3751462
635214 354126 1 4 254163 -
85476213 31567482 4 6 85627413 85267413
624315 235416 3 5 623415 -
32876541 52641783 4 7 26541783 32451786
1732654 7452316 1 5 6452317 -
3561472 4123756 0 3 4127356 4125376
72861345 54213678 0 3 54261378 -
256341 134265 0 2 136425 136542
534216 534126 3 5 534126 -
213564 345621 1 3 345621 245361
516342 635421 0 5 635421 -
42187563 46738215 1 3 16785342 46781523
15246387 31728465 3 6 56328471 -
1376425 5243761 5 7 3742561 5372461
153624 156243 2 5 536241 -
83745621 43562817 4 6 74562813 63742851
15863742 74563281 1 5 84563721 -";

#[test]
fn they_agree_with_deap() {
    for case in CASES.lines() {
        let words: Vec<&str> = case.split(' ').collect();
        let [mother, father, order, pmx] = [0, 1, 4, 5].map(|index| words[index].as_bytes());
        let segment = words[2].parse().unwrap()..words[3].parse().unwrap();
        assert_eq!(
            OrderCrossover::child(mother, father, segment.clone()),
            order
        );
        let child = Pmx::child(mother, father, segment.clone());
        assert_eq!(child[segment.clone()], father[segment]);
        assert!(pmx == b"-" || child == pmx, "{case}");
    }
}
