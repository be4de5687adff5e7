#include "app/job.h"
#include "support/decks.h"

#include <weldtip/joint_solver.h>

namespace weldtip::tests {
namespace {

/// The displacements of the set PROBES that CalculiX 2.20 prints for a deck of tests/decks/.
struct CalculixRun {
  const char *deck;
  std::array<Vector, 3> displacements;
};

const std::vector<CalculixRun> calculix_runs{
    {"displacement",
     {{{-4.7766e-04, 4.1949e-03}, {4.6123e-04, 1.7997e-02}, {5.2645e-03, 1.4092e-02}}}},
    {"equal_forces",
     {{{-1.4973e-04, 4.1727e-03}, {-1.0684e-04, 2.4516e-02}, {1.4887e-02, 8.4885e-03}}}},
    {"face_forces",
     {{{-1.4827e-03, -1.3900e-03}, {-1.4886e-03, 1.7189e-02}, {1.1148e-02, 2.7208e-03}}}},
    {"face_pressure",
     {{{-1.4827e-03, -1.3900e-03}, {-1.4886e-03, 1.7189e-02}, {1.1148e-02, 2.7208e-03}}}},
    {"mouth_forces",
     {{{-1.7318e-03, -9.1183e-05}, {-1.7360e-03, 1.0676e-02}, {7.5438e-03, 1.5966e-03}}}},
    {"mouth_opening",
     {{{-4.1156e-03, -7.3557e-03}, {-4.1156e-03, 7.3557e-03}, {3.1160e-03, 7.3831e-04}}}},
    {"near_force",
     {{{-6.5733e-04, 8.4072e-04}, {-4.4093e-04, 3.3558e-03}, {6.7474e-04, 2.3133e-03}}}},
    {"nodal_bending",
     {{{3.7404e-03, 2.3382e-03}, {3.7362e-03, 1.4925e-02}, {1.7571e-02, -3.8764e-05}}}},
    {"nodal_tension",
     {{{-1.9371e-03, 3.9110e-03}, {-1.9430e-03, 2.2490e-02}, {9.7279e-03, 1.0142e-02}}}},
    {"pressure",
     {{{-1.9371e-03, 3.9110e-03}, {-1.9430e-03, 2.2490e-02}, {9.7279e-03, 1.0142e-02}}}},
    {"rigid_jaw", {{{1.1126e-02, 9.3079e-03}, {1.1733e-02, 5.4434e-02}, {5.3825e-02, 9.7366e-03}}}},
    {"straight_end",
     {{{-4.5642e-03, 2.2686e-03}, {-4.5642e-03, 1.2004e-02}, {-2.6190e-03, 1.0173e-02}}}},
    {"three_points",
     {{{-3.7192e-02, 9.8503e-03}, {-3.7192e-02, 4.0523e-02}, {-2.2049e-02, 2.7225e-02}}}},
    {"three_steps",
     {{{-1.9803e-04, 2.8651e-03}, {-2.2882e-04, 1.6871e-02}, {1.0106e-02, 5.8754e-03}}}},
    {"turned_axes",
     {{{-1.3523e-02, -1.6607e-03}, {-1.5801e-02, 2.9358e-03}, {-2.0995e-02, 6.5166e-03}}}},
    {"turned_end",
     {{{-6.4109e-04, 2.3475e-03}, {-6.4109e-04, 1.3653e-02}, {7.0844e-03, 5.4427e-03}}}},
    {"two_materials",
     {{{-5.3233e-03, 4.5352e-03}, {-5.3853e-03, 1.5107e-02}, {-2.4858e-03, 1.1830e-02}}}},
};

class DeckAsItIs : public testing::TestWithParam<CalculixRun> {};

// CalculiX stays on the deck's mesh, which is a little too stiff.
TEST_P(DeckAsItIs, MovesAsInCalculiX) {
  const auto store = declare_all_parameters();
  for (const std::string &text :
       Settings{"Geometry/Model=mesh file", mesh("Run deck=true"), "Postprocess/List=",
                mesh("File=") + source("tests/decks/").string() + GetParam().deck + ".inp"})
    store->change({parse_override(text)});
  JointSolver solver(Parameters(store, ""));
  solver.converge({});
  EXPECT_TRUE(solver.is_converged());

  const std::array<Point, 3> probes{{{8, -1e-6}, {8, 1e-6}, {25, 16}}};
  double largest = 0;
  double difference = 0;
  for (std::size_t i = 0; i < probes.size(); ++i) {
    const Vector expected = GetParam().displacements[i];
    largest = std::max(largest, norm(expected));
    difference = std::max(
        difference, norm(solver.state().solution.field->near(probes[i]).displacement - expected));
  }
  RecordProperty("difference", fmt::format("{:.2g}", difference / largest));
  // A grip stands only roughly for a node at the corner of an element ten times as long as wide.
  EXPECT_LT(difference, (GetParam().deck == std::string("mouth_opening") ? 0.2 : 0.02) * largest);
}

INSTANTIATE_TEST_SUITE_P(Verification, DeckAsItIs, testing::ValuesIn(calculix_runs),
                         [](const auto &run) { return run.param.deck; });

/// The text of a deck of tests/decks/, to be changed and run elsewhere.
std::string stored_deck(const std::string &name) {
  return replace_all(read_file(source("tests/decks/" + name + ".inp")), "plate.inp",
                     source("tests/decks/plate.inp").string());
}

/// The coarse plate, 5 thick, with a step that has these lines.
std::string plate_with_step(const std::string &step, const std::string &model = "",
                            const std::string &type = "CPE4") {
  return PlateDeck::body(type) + PlateDeck::sets +
         "*ELSET, ELSET=row, GENERATE\n51, 55\n*SURFACE, NAME=end\nrow, E3\n"
         "*SOLID SECTION, ELSET=plate, MATERIAL=m\n5.\n*MATERIAL, NAME=m\n*ELASTIC\n70000., "
         "0.25\n" +
         model + "*BOUNDARY\nbase, 2\ncorner, 1\n*STEP\n*STATIC\n" + step + "*END STEP\n";
}

const std::string pulled_end = "*DSLOAD\nend, P, -30.\n";

TEST(DeckRun, EveryWayToPullThePlateGivesTadasK) {
  const std::string forces =
      "*CLOAD\n61, 2, 375\n62, 2, 750\n63, 2, 750\n64, 2, 1125\n65, 2, 1875\n66, 2, 1125\n";
  const std::string coupling =
      "*NODE\n900, 20, 70\n*COUPLING, REF NODE=900, SURFACE=end\n*DISTRIBUTING\n";
  for (const std::string &deck :
       {plate_with_step(pulled_end), plate_with_step(forces),
        plate_with_step("*DLOAD\nrow, P3, -30.\n"),
        plate_with_step("*DSLOAD\nend, TRVEC, 30., 0., 2., 0.\n"),
        plate_with_step("*DLOAD\nrow, EDNOR3, -150.\n", "", "S4"),
        plate_with_step("*DLOAD\n31, P1, 30\n32, P1, 30\n21, P3, 30\n22, P3, 30\n"),
        plate_with_step("*CLOAD\n131, 2, 375\n132, 2, 750\n31, 2, -375\n32, 2, -750\n"),
        plate_with_step("*CLOAD\n900, 2, 6000.\n", coupling)}) {
    const Outcome outcome = run_deck(deck);
    EXPECT_TRUE(is_close(k_of(outcome), edge_crack_k(), 5e-3)) << deck.substr(deck.find("*STEP"));
    EXPECT_EQ(outcome.warnings(), "[]");
  }
}

TEST(DeckRun, TakesTheDecksMaterialAndPlaneState) {
  for (const auto &[type, modulus] : {std::pair{"CPS4", 70000.0}, {"CPE4", 70000 / (1 - 0.0625)}}) {
    const Outcome outcome =
        run_deck(plate_with_step(pulled_end, "", type), {"Material/Young's modulus=1e5"});
    EXPECT_TRUE(
        is_close(outcome.results()["tips"][0]["J"], std::pow(k_of(outcome), 2) / modulus, 1e-3));
    EXPECT_THAT(outcome.warnings(),
                HasSubstr("Young's modulus' is set, but this run does not use it"));
  }
  // In inches and pounds.
  EXPECT_TRUE(is_close(k_of(run_deck(plate_with_step("*DSLOAD\nend, P, -1000.\n"),
                                     {mesh("Length unit=25.4"), mesh("Force unit=4.448222")})),
                       edge_crack_k() * 6.894757 / 30 * std::sqrt(25.4), 5e-3));
}

TEST(DeckRun, CouplingsActAsTheirEquations) {
  const std::string jaw = stored_deck("rigid_jaw");
  const auto with = [&](const std::string &coupling) {
    return jaw.substr(0, jaw.find("*EQUATION")) + coupling + jaw.substr(jaw.find("*STEP"));
  };
  const double k = k_of(run_deck(jaw));
  for (const char *coupling :
       {"*COUPLING, REF NODE=JAW, SURFACE=END\n*KINEMATIC\n",
        "*RIGID BODY, NSET=TOP, REF NODE=1000, ROT NODE=1001\n", "*MPC\nBEAM, TOP, JAW\n"})
    EXPECT_TRUE(is_close(k_of(run_deck(with(coupling))), k, 1e-6));

  // Spread over the end, 6000 N at 10 mm from its middle are 30 MPa of tension and 45 of bending.
  const std::string spread = replace_all(
      with("*COUPLING, REF NODE=JAW, SURFACE=END\n*DISTRIBUTING\n"), "JAW, 1, 500.\n", "");
  EXPECT_TRUE(is_close(k_of(run_deck(replace_all(spread, "BASE, 1, 2", "BASE, 2, 2\nSW, 1, 1"))),
                       k_of(run_deck(stored_deck("nodal_tension"))) +
                           1.5 * k_of(run_deck(stored_deck("nodal_bending"))),
                       1e-3));
}

TEST(DeckRun, HalfModelsFindTheirPlaneOfSymmetry) {
  // Srawley's formula for a bend bar (ASTM E399) has f(0.5) = 2.6625.
  const Outcome bar = run(cookbook("own_deck"));
  EXPECT_TRUE(is_close(k_of(bar), 2000 * 80 / (10 * std::pow(20, 1.5)) * 2.6625, 1e-2));
  EXPECT_THAT(bar.warnings(), HasSubstr("is taken as a plane of symmetry"));

  const Outcome half =
      run_deck("*NODE\n" + PlateDeck::nodes() + "*ELEMENT, TYPE=CPE4, ELSET=plate\n" +
               PlateDeck::elements(3) +
               "*NSET, NSET=ligament, GEN\n33, 36\n*ELSET, ELSET=row, GEN\n51, 55\n*SOLID SECTION, "
               "ELSET=plate, MATERIAL=m\n"
               "*MATERIAL, NAME=m\n*ELASTIC\n2e5, 0.3\n*BOUNDARY\nligament, YSYMM\n33, 1\n"
               "*STEP\n*STATIC\n*DLOAD\nrow, P3, -30\n*END STEP\n");
  EXPECT_TRUE(is_close(k_of(half), edge_crack_k(), 5e-3));
  EXPECT_EQ(half.warnings(), "[]");
}

TEST(DeckRun, StepsAreChosenAndApproximationsAreNamed) {
  const std::string steps =
      plate_with_step(pulled_end, "*PLASTIC\n900., 0.\n") +
      "*STEP, NLGEOM\n*STATIC\n*DSLOAD\nend, P, -15.\n*END STEP\n*STEP\n*FREQUENCY\n5\n*END STEP\n";
  const Outcome last = run_deck(steps);
  EXPECT_TRUE(is_close(k_of(last), edge_crack_k() / 2, 5e-3));
  for (const char *words : {"the end of step 2", "NLGEOM (deck.inp:", "*PLASTIC (deck.inp:"})
    EXPECT_THAT(last.warnings(), HasSubstr(words));
  EXPECT_TRUE(is_close(k_of(run_deck(steps, {mesh("Step=1")})), edge_crack_k(), 5e-3));
  EXPECT_THAT(run_deck(steps, {mesh("Step=3")}).errors, HasSubstr("Set Step to one of: 1, 2"));
  EXPECT_THAT(run_deck(stored_deck("three_points")).warnings(), HasSubstr("is taken as a grip"));
}

TEST(DeckRun, WhatWouldChangeTheAnswerIsRefused) {
  const std::vector<std::array<std::string, 3>> cases{
      {"*DLOAD\nplate, GRAV, 9810., 0., -1.\n", "", "the load 'grav'"},
      {"*TEMPERATURE\ntop, 100.\n", "*EXPANSION\n1e-5\n", "thermal strain"},
      {"", "*INITIAL CONDITIONS, TYPE=STRESS\nplate, 200.\n", "of type stress"},
      {"", "*CONTACT PAIR, INTERACTION=a\n", "*CONTACT PAIR"},
      {"", "*HYPERELASTIC\n", "*HYPERELASTIC"},
      {"", "*ELEMENT, TYPE=SPRING1\n900, 66\n", "type SPRING1"},
      {"*BOUNDARY, USER\ntop, 1\n", "", "'user' of *BOUNDARY"},
      {"*CLOAD\n66, 3, 10.\n", "", "degree of freedom 3"},
      {"*CLOAD\n900, 2, 10.\n", "*NODE\n900, 0, 99\n", "nothing joins to the body"},
      {"*CLOAD\n33, 2, 10.\n", "", "or loaded as one"},
      {"*DLOAD\n31, P1, 30\n32, P1, 30\n", "", "unlike pressures"},
      {"*DLOAD\n41, P1, 30\n", "", "acts within the body"},
      {"*END STEP\n*STEP\n*STATIC\n*DSLOAD, OP=NEW\n", "", "Set Step to one that ends under load"}};
  for (const auto &[step, model, cause] : cases) {
    const Outcome outcome = run_deck(plate_with_step(pulled_end + step, model));
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.errors, HasSubstr(cause));
  }
}

TEST(DeckRun, RanksAgreeOnGripsForcesAndMovingSupports) {
  const Scratch scratch;
  const std::string deck = replace_all(stored_deck("rigid_jaw"), "*CLOAD\n",
                                       "*BOUNDARY\nBACK, 1, 1, 0.01\n*CLOAD\nBESIDE, 2, 900.\n");
  const Settings settings{mesh("File=") + scratch.write("deck.inp", deck).string(),
                          "Postprocess/List="};
  EXPECT_TRUE(is_close(k_of(run_executable(cookbook("own_deck"), settings, 2)),
                       k_of(run_deck(deck)), 1e-7));
}

// CalculiX 2.20 loads a member once for each listing, however the repeat came about.
TEST(DeckRun, RepeatedMembersAreLoadedAsTheSolverWould) {
  const std::string half = "*DLOAD\ntwice, P3, -15.\n";
  const std::string half_on_surface = "*DSLOAD\ntwice, P, -15.\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {half, "*ELSET, ELSET=twice\nrow, 51, 52, 53, 54, 55\n"},
      {half, "*ELSET, ELSET=twice\nrow\n*ELSET, ELSET=twice, GENERATE\n51, 55\n"},
      {half_on_surface, "*SURFACE, NAME=twice\nrow, S3\nrow, S3\n"},
      {half_on_surface, "*ELSET, ELSET=rows\nrow, row\n*SURFACE, NAME=twice\nrows, S3\n"},
      {"*CLOAD\ntwice, 2, 375\n",
       "*NSET, NSET=twice\ntop, 62, 63, 64, 64, 65, 65, 65, 65, 66, 66\n"}};
  for (const auto &[step, model] : cases) {
    const Outcome outcome = run_deck(plate_with_step(step, model));
    EXPECT_TRUE(is_close(k_of(outcome), edge_crack_k(), 5e-3)) << model;
    EXPECT_THAT(outcome.warnings(), HasSubstr("once for each listing"));
  }
  // Only Abaqus generates nodes, and its sets hold each member once.
  const std::string generated = "*NODE\n901, 0, 90\n903, 2, 90\n*NGEN\n901, 903\n";
  EXPECT_TRUE(is_close(k_of(run_deck(plate_with_step(half, generated + cases[0].second))),
                       edge_crack_k() / 2, 5e-3));
}

// Each first step pulls with 30 MPa. The remarks give the last step's load in CalculiX 2.20.
TEST(DeckRun, PerturbationStepsAreRefusedWhereTheSolversDiffer) {
  const auto step = [](const std::string &lines) { return "*STEP" + lines + "*END STEP\n"; };
  const std::string first = plate_with_step(pulled_end);
  const std::string force = "*CLOAD\n66, 2, 100.\n";
  const std::string buckle = step("\n*BUCKLE\n1\n" + force);
  const std::string unchanged = step("\n*STATIC\n");
  for (const std::string &steps :
       {step(", PERTURBATION\n*STATIC\n" + force),                     // the pull and the force
        step(", PERTURBATION\n*STATIC\n" + force) + unchanged,         // the pull and the force
        buckle + unchanged,                                            // the force alone
        step(", PERTURBATION\n*BUCKLE\n1\n" + pulled_end) + unchanged, // nothing
        step("\n*FREQUENCY\n1\n*BOUNDARY\ntop, 2\n") + unchanged}) {   // the top stays held
    const Outcome outcome = run_deck(first + steps);
    EXPECT_EQ(outcome.status, 2) << steps;
    EXPECT_THAT(outcome.errors, HasSubstr("OP=NEW"));
  }
  const std::string half = "*DSLOAD, OP=NEW\nend, P, -15.\n";
  for (const auto &[steps, fraction] : {std::pair{step("\n*FREQUENCY\n1\n") + unchanged, 1.0},
                                        {step(", PERTURBATION\n*STATIC\n" + half), 0.5},
                                        {buckle + step("\n*STATIC\n*CLOAD, OP=NEW\n" + half), 0.5}})
    EXPECT_TRUE(is_close(k_of(run_deck(first + steps)), fraction * edge_crack_k(), 5e-3)) << steps;
}

} // namespace
} // namespace weldtip::tests
