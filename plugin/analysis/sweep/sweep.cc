#include "analysis/sweep/cases.h"
#include "analysis/sweep/dispatch.h"
#include "analysis/sweep/fingerprint.h"
#include "analysis/sweep/progress.h"
#include "analysis/sweep/summary.h"
#include "analysis/sweep/sweep_answer.h"
#include "analysis/sweep/sweep_figures.h"
#include "common/first_rank.h"

#include <weldtip/analysis.h>
#include <weldtip/version.h>

#include <fmt/core.h>

#include <algorithm>

namespace weldtip {
namespace {

/// `--validate` checks so many cases, spread over all.
constexpr std::size_t most_validated_cases = 2000;

class Sweep : public Analysis, private CaseQueue {
public:
  static void declare_parameters(const Declarations &section) {
    std::vector<std::string> analyses = Registry<Analysis>::names();
    analyses.erase(std::remove(analyses.begin(), analyses.end(), "sweep"), analyses.end());
    section.choice("Analysis", "single joint", analyses,
                   "What each case is. The rest of the file describes it as for one run.");
    section.text("Results", "",
                 "A list of result keys for the table, such as `J`, `left/J` or `own MPZR/F_R`. If "
                 "blank, the governing lives, or without them the worst tip's quantities.");
    section.numbers(
        "Percentiles", "%", Range{0, 100, true, true},
        "Of each result. If blank, 2.3, 10, 50, 90 and 97.7. A grid gets 0 and 100 too.");
    CasePlan::declare_parameters(section);
  }

  explicit Sweep(const Parameters &section)
      : section_(section), percents_(section.numbers("Percentiles")) {
    if (percents_.empty())
      percents_ = {2.3, 10, 50, 90, 97.7};
  }

  void prepare(const Parameters &file) override {
    if (options().output_folder.empty())
      section_.fail({"Analysis"}, "A sweep needs an output folder for its journal.",
                    "Sweep the analysis that starts it, or let that pass on its RunOptions.");
    const std::string analysis = section_.text("Analysis");
    const std::vector<std::string> wanted = section_.texts("Results");
    cases_.emplace(file.store(), analysis, wanted);
    // A grid is all that there is, so its ends are known.
    if (!cases_->plan().is_sample()) {
      percents_.insert(percents_.begin(), 0);
      percents_.push_back(100);
    }
    if (options().is_validation)
      warn_of_faulty_cases();
  }

  void run(const Context &context, Record &results) override {
    const std::size_t count = cases_->plan().size();
    const unsigned ranks = rank_count(context.communicator);
    const unsigned workers = options().jobs > 0 ? options().jobs
                             : ranks > 1        ? 1
                                                : WorkerPool::all_cores();
    on_first_rank(context.communicator, [&] {
      open_journal();
      std::size_t finished = 0;
      for (std::size_t index = 0; index < count; ++index)
        finished += journal_->has(index) ? 1 : 0;
      progress_.emplace(context.log, count, finished, workers * ranks);
    });
    dispatch_cases(
        *this, [this](std::size_t index) { return cases_->solve(index); }, workers,
        context.communicator);

    on_first_rank(context.communicator, [&] {
      results.set_text("case_analysis", section_.text("Analysis"));
      summarize(table_.emplace(cases_->plan(), *journal_), percents_, results);
      if (journal_->version() != version)
        results.warn("Release " + journal_->version() +
                     " of Weldtip solved some of the cases, without the corrections since. "
                     "--restart solves them anew.");
    });
  }

  Streams streams() const override {
    return {{"sweep.csv", [this](std::ostream &file) { table_->write_csv(file); }}};
  }

  void present(const Record &results, Presentation &shown) const override {
    const Parameters file = section_.top();
    shown.answer = sweep_answer(results, &file);
    if (shown.wants_figures)
      shown.figures = sweep_figures(*table_);
  }

  void note_written() override { journal_->mark_finished(); }

private:
  std::optional<std::size_t> next() override {
    while (next_ < cases_->plan().size() && journal_->has(next_))
      ++next_;
    return next_ < cases_->plan().size() ? std::optional(next_++) : std::nullopt;
  }

  void finish(const CaseResult &result) override {
    if (!result.fault.empty())
      section_.fail({"Results"}, result.fault, "Some need a postprocessor in Postprocess/List.");
    journal_->add(result);
    progress_->count(result.status != CaseResult::Status::done);
  }

  void open_journal() {
    journal_.emplace(options().output_folder / "sweep.journal",
                     JournalHeader{JournalHeader::current_format, version, cases_->plan().size(),
                                   fingerprint(*section_.store())},
                     *section_.store(), options().is_restart);
  }

  void warn_of_faulty_cases() const {
    for (const std::string &warning : cases_->warnings())
      section_.store()->warn(warning);
    const std::size_t count = cases_->plan().size();
    const std::size_t checked = std::min(count, most_validated_cases);
    std::size_t faulty = 0;
    std::string first;
    for (std::size_t i = 0; i < checked; ++i)
      if (const auto fault = cases_->fault(i * count / checked); fault && faulty++ == 0)
        first = fmt::format("Case {}: {}", i * count / checked + 1, *fault);
    if (faulty > 0)
      section_.store()->warn(
          fmt::format("{} of the {} cases checked will fail. {}", faulty, checked, first));
  }

  Parameters section_;
  std::vector<double> percents_;
  std::optional<Cases> cases_;
  std::size_t next_ = 0;
  std::optional<Journal> journal_;
  std::optional<Progress> progress_;
  std::optional<SweepTable> table_;
};

WELDTIP_REGISTER_PLUGIN(Sweep, "sweep",
                        "Runs another analysis for many values of its parameters, on all cores, "
                        "into `sweep.csv`. The same command resumes it after a kill.");

} // namespace
} // namespace weldtip
