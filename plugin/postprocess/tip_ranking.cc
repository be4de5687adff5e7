#include <weldtip/postprocessor.h>

#include <algorithm>
#include <numeric>
#include <tuple>

namespace weldtip {
namespace {

class TipRanking : public Postprocessor {
public:
  /// The ranking copies values with their error estimates.
  Stage stage() const override { return Stage::output; }
  std::vector<std::string> requirements() const override {
    return {"J-integral", "stress intensity"};
  }

  void evaluate(const Solution &solution, Record &results) const override {
    Table &tips = results.table("tips");
    if (tips.rows.size() <= 2)
      return;
    double largest = 0;
    for (const Record &tip : tips.rows)
      largest = std::max(largest, tip.number("sqrt_J").value());
    // Rounded, so that round-off does not order mirror images.
    const auto severity = [&](std::size_t i) {
      // Across a gap a tip may be open, and in compression all the same.
      const bool is_open = !tips.rows[i].flag("closed");
      const double k_i = tips.rows[i].number("K_I").value();
      const double k_ii = tips.rows[i].number("K_II").value();
      return std::tuple(
          is_open, is_open && k_i >= -1e-6 * norm({k_i, k_ii}),
          largest > 0 ? std::round(1e6 * tips.rows[i].number("sqrt_J").value() / largest) : 0);
    };
    std::vector<std::size_t> order(tips.rows.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](std::size_t a, std::size_t b) { return severity(a) > severity(b); });

    tips.layout = Table::Layout::hidden;
    Table &ranking = results.table("ranking");
    ranking.layout = Table::Layout::lines;
    ranking.title = solution.physics.contact_gap > 0.0
                        ? "Crack tips by sqrt(J): opened, then compressed, then shut"
                        : "Crack tips by sqrt(J), the open ones first";
    ranking.shown = {"rank", "name", "x", "y", "sqrt_J", "sqrt_J_error", "K_I", "K_II", "T", "r_y"};
    for (const std::size_t i : order) {
      Record &row = ranking.rows.emplace_back();
      row.set_count("rank", static_cast<long>(ranking.rows.size()));
      row.set_text("name", solution.tips[i].name);
      row.set("x", Quantity::given(solution.tips[i].frame.origin().x, "mm"));
      row.set("y", Quantity::given(solution.tips[i].frame.origin().y, "mm"));
      for (const char *key : {"sqrt_J", "K_I", "K_II", "T", "r_y", "closed"})
        if (const Entry *const entry = tips.rows[i].find(key))
          row.entries().push_back(*entry);
      row.copy_warnings(tips.rows[i]);
    }
  }
};

WELDTIP_REGISTER_PLUGIN(TipRanking, "tip ranking",
                        "Where there are more than two tips, a table of them by sqrt(J).");

} // namespace
} // namespace weldtip
