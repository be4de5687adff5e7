#pragma once

#include "app/job.h"
#include "fatigue/curve/test_table.h"
#include "load/load_history.h"
#include "support/run.h"

#include <weldtip/errors.h>

namespace weldtip::tests {

/// Reads tables as a run would, and solves nothing.
class Tables : public testing::Test {
protected:
  struct Case {
    std::string text;
    /// A part of the warnings or of the error. If blank, there is no warning.
    std::string message = {};
    Settings settings = {};
  };

  Parameters section_of(const std::string &section, const std::string &file, const Case &own) {
    static const std::shared_ptr<ParameterStore> defaults = declare_all_parameters();
    store = std::make_shared<ParameterStore>(*defaults);
    store->change({{section, file, scratch.write("t.csv", own.text), {}}});
    for (const std::string &text : own.settings)
      store->change({parse_override(section + "/" + text)});
    return {store, section};
  }

  LoadHistory load(const std::string &kind, const Case &own) {
    return {section_of("Loading", kind, own), NominalLoad{1, "MPa"}};
  }

  /// The range and the cycles of each, and those of a run-out negative.
  std::vector<double> read_tests(const Case &own, const std::optional<std::string> &unit = "MPa") {
    const TestTable table(section_of("Test curve", "Tests", own));
    std::vector<double> values;
    for (const TestTable::Test &test : table.read(unit, *store, ""))
      values.insert(values.end(), {test.level, test.is_run_out ? -test.cycles : test.cycles});
    return values;
  }

  template <class Action> void expect_read(const std::vector<Case> &cases, const Action &check) {
    for (const Case &own : cases) {
      SCOPED_TRACE(own.text.substr(0, 200));
      EXPECT_NO_THROW(check(own));
      if (own.message.empty())
        EXPECT_THAT(store->plugin_warnings(), testing::IsEmpty());
      else
        EXPECT_THAT(store->plugin_warnings(), testing::Contains(HasSubstr(own.message)));
    }
  }

  template <class Action> void expect_refused(const std::vector<Case> &cases, const Action &read) {
    for (const Case &own : cases)
      EXPECT_THAT([&] { read(own); }, testing::ThrowsMessage<InputError>(HasSubstr(own.message)))
          << own.text.substr(0, 200);
  }

  /// Each is the history 0, 70, 10 in MPa.
  void expect_histories(const std::vector<Case> &cases) {
    expect_read(cases, [&](const Case &own) {
      const LoadHistory history = load("History", own);
      EXPECT_EQ(history.points(), 3);
      EXPECT_NEAR(history.cycles().largest_range(), 70, 0.01);
    });
  }

  /// Each is a failure at 200 MPa after 61,000 cycles, and a run-out at 80 MPa.
  void expect_tests(const std::vector<Case> &cases) {
    expect_read(cases, [&](const Case &own) {
      EXPECT_THAT(read_tests(own),
                  testing::Pointwise(testing::DoubleNear(0.01), {200.0, 61000.0, 80.0, -2e6}));
    });
  }

  Scratch scratch;
  std::shared_ptr<ParameterStore> store;
};

} // namespace weldtip::tests
