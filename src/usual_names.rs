//! What other books and programs call the things that evodoku has.

/// Each of our names, with the others that people try. A name may serve several things.
const OTHER_NAMES: &[(&str, &str)] = &[
    // Methods.
    (
        "ga",
        "genetic genetic-algorithm sga ea evolutionary evolutionary-algorithm",
    ),
    ("anneal", "sa annealing simulated-annealing"),
    (
        "gpso",
        "pso swarm particle-swarm particle-swarm-optimization particle-swarm-optimisation",
    ),
    ("tabu", "ts tabu-search taboo"),
    ("hill", "hc hill-climbing hillclimbing local-search ls"),
    ("aco", "acs ant ants ant-colony"),
    ("ep", "evolutionary-programming"),
    ("backtrack", "bt dfs backtracking brute-force"),
    ("dlx", "dancing-links algorithm-x"),
    // Presets.
    ("classic", "textbook simple basic standard canonical plain"),
    ("tuned", "default best"),
    // Parameters.
    (
        "population",
        "pop popsize pop-size population-size size mu n individuals",
    ),
    (
        "swarm",
        "particles swarm-size population pop-size population-size",
    ),
    ("ants", "population colony colony-size"),
    (
        "mutation",
        "mutation-rate mutation-probability mutation-prob mutpb pm p-m",
    ),
    ("mutator", "mutation-operator mutation-type"),
    (
        "crossover-rate",
        "crossover-probability crossover-prob cxpb pc p-c",
    ),
    (
        "crossover",
        "recombination crossover-operator crossover-type",
    ),
    ("tournament", "tournament-size tournsize k"),
    (
        "keep",
        "elitism elite elites elite-size elite-count elite-rate",
    ),
    ("survival", "replacement survivor-selection"),
    ("sharing", "niching niche-radius sharing-radius sigma-share"),
    ("encoding", "representation"),
    ("plus-ratio", "lambda offspring"),
    ("temperature", "t t0 initial-temperature start-temperature"),
    ("cooling", "cooling-rate cooling-factor"),
    ("schedule", "cooling-schedule"),
    ("tenure", "tabu-tenure tabu-size tabu-length list-size"),
    // Choices.
    (
        "roulette",
        "proportional proportionate fitness-proportional fitness-proportionate roulette-wheel fps",
    ),
    ("sus", "stochastic-universal stochastic-universal-sampling"),
    ("rank", "ranking linear-rank linear-ranking"),
    ("pmx", "partially-mapped partially-matched"),
    ("order", "ox ox1 ordered"),
    ("cycle", "cx"),
    ("one-point", "single-point 1-point"),
    ("two-point", "2-point"),
    ("multi-point", "n-point k-point"),
    ("swap", "exchange"),
    ("inversion", "reverse reversal invert"),
    ("scramble", "shuffle"),
    ("insertion", "insert shift"),
    ("reset", "random random-resetting"),
    ("shares", "generational elitism elitist"),
    ("crowding", "deterministic-crowding"),
    ("plus", "mu+lambda mu-plus-lambda"),
    ("comma", "mu,lambda mu-comma-lambda"),
    ("geometric", "exponential"),
    ("steepest", "best steepest-ascent steepest-descent"),
];

/// What to say of `name`, if it is a usual name for one of the `known`, or for a flag.
pub(crate) fn advice(name: &str, known: &[&str]) -> Option<String> {
    let name = name.to_lowercase().replace(['_', ' '], "-");
    let is_meant = |&&(ours, others): &&(&str, &str)| {
        known.contains(&ours) && others.split(' ').any(|other| other == name)
    };
    Some(match (OTHER_NAMES.iter().find(is_meant), &*name) {
        (Some(("keep", _)), _) => "did you mean `keep`? It is a share, \
            so keep=0.02 keeps the best 2 of 100."
            .to_owned(),
        (Some(("plus-ratio", _)), _) => "with survival=plus, \
            λ is `plus-ratio` times the population. With survival=comma, \
            it is `comma-ratio` times."
            .to_owned(),
        (Some((ours, _)), _) => format!("did you mean `{ours}`?"),
        (None, "generations" | "max-generations" | "ngen" | "iterations") => "that is a \
            limit: give --max-iters, or max_iters in a plan or in Python."
            .to_owned(),
        _ => return None,
    })
}
