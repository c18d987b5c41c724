//! Keys in, screens out. The pseudo-terminal tests in `tests/` cover the real binary.

use proptest::prelude::*;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::style::{Color, Modifier};

use super::app::App;
use super::{draw, keys};

struct User {
    app: App,
    window: (u16, u16),
}

impl User {
    fn new(width: u16, height: u16) -> Self {
        Self {
            app: App::new(None, true).unwrap(),
            window: (width, height),
        }
    }

    /// `↑↓←→⏎⌫⎋⇥` stand for their keys.
    fn press(&mut self, symbols: &str) -> &mut Self {
        use KeyCode::{Backspace, Char, Down, Enter, Esc, Left, Right, Tab, Up};
        for symbol in symbols.chars() {
            let named = "↑↓←→⏎⌫⎋⇥"
                .chars()
                .zip([Up, Down, Left, Right, Enter, Backspace, Esc, Tab])
                .find(|key| key.0 == symbol);
            self.buffer();
            keys::handle(
                &mut self.app,
                Event::Key(named.map_or(Char(symbol), |key| key.1).into()),
            );
        }
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        keys::handle(&mut self.app, Event::Paste(text.to_owned()));
        self
    }

    fn wait(&mut self, ready: impl Fn(&App) -> bool) -> &mut Self {
        while !ready(&self.app) {
            std::thread::sleep(std::time::Duration::from_millis(1));
            self.app.follow_run();
        }
        self
    }

    fn wait_for_iteration(&mut self, iteration: u64) -> &mut Self {
        self.wait(|app| {
            app.runs
                .back()
                .unwrap()
                .live
                .recent
                .back()
                .is_some_and(|point| point.iteration == iteration)
        })
    }

    fn finish(&mut self) -> &mut Self {
        self.wait(|app| !app.is_running())
    }

    fn buffer(&mut self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.window.0, self.window.1)).unwrap();
        self.app.window = terminal
            .draw(|frame| draw::screen(&self.app, frame))
            .unwrap()
            .area;
        terminal.backend().buffer().clone()
    }

    /// The screen as text, with every time set to a millisecond.
    fn sees(&mut self) -> String {
        for live in self.app.runs.iter_mut().map(|run| &mut run.live) {
            live.recent
                .iter_mut()
                .for_each(|point| point.seconds = 0.001);
            live.outcome
                .iter_mut()
                .for_each(|outcome| outcome.seconds = 0.001);
            live.totals.mean_seconds = 0.001;
            live.totals.median_seconds = 0.001;
        }
        let buffer = self.buffer();
        let row = |cells: &[ratatui::buffer::Cell]| {
            cells
                .iter()
                .map(|cell| cell.symbol())
                .collect::<String>()
                .trim_end()
                .to_owned()
                + "\n"
        };
        buffer
            .content
            .chunks(self.window.0.into())
            .map(row)
            .collect()
    }

    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        let screen = self.sees();
        assert!(screen.contains(text), "no {text:?} in\n{screen}");
        self
    }
}

const SEED_1: &str = "↓↓↓↓↓↓1⏎↑↑↑↑↑↑";

#[test]
fn the_first_page() {
    insta::assert_snapshot!(User::new(80, 24).sees());
}

#[test]
fn a_run_three_steps_in() {
    insta::assert_snapshot!(
        User::new(80, 24)
            .press(SEED_1)
            .press("nnnn")
            .wait_for_iteration(3)
            .sees()
    );
}

#[test]
fn a_25_by_25_is_whole_at_120_by_40() {
    insta::assert_snapshot!(User::new(120, 40).press("25⏎").sees());
}

#[test]
fn candidates_under_the_block_title() {
    insta::assert_snapshot!(User::new(100, 36).press("c").sees());
}

#[test]
fn a_large_board_scrolls_to_its_last_cell_and_a_tiny_window_says_so() {
    let mut user = User::new(80, 24);
    user.press("100⏎")
        .expect("r1-13 c1-11")
        .press(&"jl".repeat(12))
        .expect("r88-100 c90-100")
        .press("k")
        .expect("r78-90");
    user.window = (30, 5);
    user.expect("too small");
}

#[test]
fn kinds_of_cell_differ_without_colour() {
    let mut user = User::new(80, 24);
    user.app.colour = false;
    user.press("↓→↓↓↓↓↓1⏎↓↓→n").wait_for_iteration(0);
    let buffer = user.buffer();
    assert!(
        buffer
            .content
            .iter()
            .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
    );
    let board = ratatui::layout::Rect::new(1, 2, 38, 11)
        .positions()
        .map(|position| &buffer[position]);
    let looks: Vec<Modifier> = board
        .filter(|cell| cell.symbol().parse::<u8>().is_ok())
        .map(|cell| cell.modifier)
        .collect();
    assert!(
        [Modifier::BOLD, Modifier::empty(), Modifier::REVERSED]
            .iter()
            .all(|look| looks.contains(look))
    );
    user.press("⎋")
        .finish()
        .press("[[[⏎")
        .finish()
        .expect("no search was needed");
    assert!(
        user.buffer()[(6, 2)]
            .modifier
            .contains(Modifier::UNDERLINED)
    );
}

#[test]
fn the_status_is_in_words() {
    let mut user = User::new(80, 24);
    user.press("⏎")
        .finish()
        .expect("Solved in 1.00 ms")
        .press("p")
        .wait_for_iteration(0)
        .expect("Paused");
    user.press("⏎")
        .finish()
        .expect("Stopped after")
        .press("⇥")
        .expect(" 2 ga tuned");
    user.paste("123....4........")
        .press("⏎")
        .finish()
        .expect("No solution: no value fits r1c4");
    user.press("9⏎↓↓↓↓↓5⏎⏎")
        .finish()
        .expect("Solved 5 of 5 runs");
}

#[test]
fn every_parameter_of_every_method_is_in_the_menu_with_all_its_help_or_its_warning() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let mut user = User::new(80, 24);
    user.app.menu.is_unfolded = true;
    for _ in crate::methods() {
        user.app.menu.select(isize::MIN);
        user.press("↓↓→↓↓↓↓↓↓↓");
        let mut shown = 0;
        for item in user.app.menu.items().split_off(10) {
            let screen = user.press("↓").sees();
            let super::menu::Item::Param(index) = item else {
                continue;
            };
            let setting = &user.app.menu.params[index];
            let choices = setting.param.choices();
            let chosen = choices
                .iter()
                .find(|(name, _)| *name == setting.value.to_string());
            let help = chosen.map_or(setting.param.help, |(_, sentence)| sentence);
            let help = setting.warning.as_deref().unwrap_or(help);
            let menu: String = screen
                .lines()
                .flat_map(|line| line.chars().skip(41).take(38))
                .collect();
            assert!(menu.contains(&setting.param.name), "{screen}");
            assert!(squeezed(&menu).contains(&squeezed(help)), "{screen}");
            shown += 1;
        }
        assert_eq!(shown, user.app.menu.base.method().params().len());
    }
}

#[test]
fn a_parameter_comes_out_from_under_the_fold_once_it_counts() {
    let names = |user: &User| {
        let menu = &user.app.menu;
        let name = |item| match item {
            super::menu::Item::Param(index) => Some(menu.params[index].param.name.clone()),
            _ => None,
        };
        menu.items()
            .into_iter()
            .filter_map(name)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let mut user = User::new(80, 24);
    assert!(names(&user).contains("survival upset control"));
    while !user.sees().contains("◄ one-to-one ►") {
        user.press("↓");
    }
    user.press("←").expect("◄ crowding ►");
    user.press("←").expect("◄ shares ►");
    assert!(names(&user).contains("survival keep fresh control"));

    user.app.menu.select(isize::MAX);
    user.expect("No effect").press("⏎").expect("hide them");
    assert!(names(&user).contains("upset") && !user.app.is_running());
}

#[test]
fn the_population_of_a_run_three_steps_in() {
    let mut user = User::new(80, 24);
    user.press(SEED_1).press("nnnn").wait_for_iteration(3);
    insta::assert_snapshot!(user.press("v").sees());
}

#[test]
fn a_local_search_has_no_population_to_show() {
    let mut user = User::new(80, 24);
    user.press("v↓↓→→→").expect("tabu");
    user.press("⏎").finish().expect("no population");
}

#[test]
fn a_bad_value_or_puzzle_is_a_message_and_what_was_typed_stays() {
    let mut user = User::new(80, 24);
    user.press(&"↓".repeat(11))
        .press("1⏎")
        .expect("from 2 to 1000000")
        .press("28⏎")
        .expect("population*    ◄ 128 ►");
    user.press("⌫")
        .expect("◄ 64 ►")
        .press("↑→⏎")
        .expect("Message")
        .expect("clash");
    let mut user = User::new(80, 24);
    user.press("t12..⏎...⏎....⏎...1⏎")
        .expect("row 2 has 3 cells")
        .press("↑↑↑.⏎")
        .expect("typed:1")
        .expect("4×4");
}

#[test]
fn a_file_is_found_and_stepped_through_and_its_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("set.txt"),
        "12.............. a\x1b[2Jb\n12.\n..34............ last\n",
    )
    .unwrap();
    std::fs::write(folder.path().join("bad.txt"), "hello").unwrap();
    let mut user = User::new(80, 24);
    user.app.browser.folder = folder.path().into();
    user.press("o↓⏎")
        .expect("no puzzle found")
        .press("set⏎")
        .expect(r"a\u{1b}[2Jb")
        .expect("Puzzle 1/3");
    user.press("]")
        .expect("set.txt:2")
        .press("]")
        .expect("last");
}

#[test]
fn saving_asks_before_it_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept");
    let mut user = User::new(80, 24);
    std::fs::write(&path, "kept").unwrap();
    user.press("⏎")
        .finish()
        .press("s↓")
        .press(&"⌫".repeat(9))
        .paste(path.to_str().unwrap())
        .press("⏎")
        .expect("exists");
    user.press("⏎");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "kept");
    user.press("⏎y").expect("Saved");
    assert!(
        std::fs::read_to_string(&path)
            .unwrap()
            .contains("\niteration,evaluations,seconds,best,mean,worst,last_parent")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]
    #[test]
    fn no_keys_and_no_window_bring_a_panic(moves in prop::collection::vec(("[↑↓↓←→→⏎⌫⎋⇥?tnpcrxhjkl19\\[\\]+é-]{1,6}", 0..170_u16, 0..60_u16), 25)) {
        let mut user = User::new(80, 24);
        for (symbols, width, height) in moves {
            user.press(&symbols).window = (width, height);
            user.app.follow_run();
            prop_assert_eq!(user.buffer().content.len(), usize::from(width * height));
        }
    }
}

#[test]
fn other_rules_are_drawn_in_a_small_window_and_in_a_tall_one() {
    let mut screens = String::new();
    for (name, height) in [
        ("killer", 24),
        ("killer", 32),
        ("jigsaw", 24),
        ("windoku", 24),
    ] {
        let mut user = User::new(80, height);
        user.app.open(format!("sample:{name}").as_ref()).unwrap();
        screens += &user.sees();
    }
    insta::assert_snapshot!(screens);
}

#[test]
fn every_kind_of_rules_can_be_drawn_at_any_size_with_candidates_too() {
    for (puzzle, _) in crate::testing::under_other_rules() {
        for (width, height) in [(60, 20), (80, 24), (160, 50)] {
            let mut user = User::new(width, height);
            user.paste(&crate::format::json(puzzle.givens()));
            let rules = puzzle.givens().rules();
            assert_eq!(user.app.grids().unwrap().givens.rules(), rules);
            user.app.candidates = true;
            user.press("lljj").sees();
        }
    }
}

/// Windows reports both.
#[test]
fn a_key_counts_when_it_is_pressed_and_not_when_it_is_released() {
    let mut user = User::new(80, 24);
    let before = user.press("↓").buffer();
    let release = KeyEvent::new_with_kind(KeyCode::Down, KeyModifiers::NONE, KeyEventKind::Release);
    keys::handle(&mut user.app, Event::Key(release));
    assert_eq!(user.buffer(), before);
}

#[test]
fn a_stalled_run_is_explained() {
    let mut user = User::new(80, 24);
    user.app.open("sample:hard".as_ref()).unwrap();
    assert!(user.press("w").sees().contains("ended without a solution"));
    user.app.message = None;
    user.app.menu = super::menu::Menu::new(crate::method("ga").unwrap()).unwrap();
    user.press("n").wait_for_iteration(0);
    user.press("⎋").finish().press("w");
    assert!(user.sees().contains("differs from the solution in"));
}
