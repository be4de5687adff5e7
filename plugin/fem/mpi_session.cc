#include "fem/mpi_session.h"

#include <deal.II/base/mpi.h>

#include <array>
#include <cstdlib>

#include <dlfcn.h>
#include <malloc.h>

namespace weldtip {
namespace {

/// Cores go to cases and ranks. Threads within the BLAS or CHOLMOD would fight those for them, and
/// would not survive the fork of a sweep's worker.
void use_one_thread() {
  for (const auto &[name, value] :
       {std::pair{"openblas_set_num_threads", 1}, {"omp_set_max_active_levels", 0}})
    if (void *const setter = dlsym(RTLD_DEFAULT, name))
      reinterpret_cast<void (*)(int)>(setter)(value);
}

/// Each solve frees some megabytes that the next would have to fetch from the system again.
void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
}

} // namespace

struct MpiSession::Data {
  // PETSc starts with deal.II and would act on the real arguments, such as --help.
  std::array<std::string, 2> words{"weldtip", "-no_signal_handler"};
  std::array<char *, 3> pointers{words[0].data(), words[1].data(), nullptr};
  int count = 2;
  char **arguments = pointers.data();
  dealii::Utilities::MPI::MPI_InitFinalize libraries{count, arguments, 1};
};

MpiSession::MpiSession() {
  bool is_launched = false;
  for (const char *name : {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"})
    is_launched = is_launched || std::getenv(name) != nullptr;
  if (!is_launched) {
    // A lone process needs no daemon and no network, which take Open MPI 0.3 s to look for.
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self", 0);
    // Nor does it need hwloc's list of the machine's devices.
    setenv("HWLOC_COMPONENTS", "-linuxio,-pci,-opencl,-gl", 0);
    // All lone processes have one job number, and so one session folder, which the first to end
    // would remove under the others.
    setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);
  }
  use_one_thread();
  keep_freed_memory();
  dealii::deal_II_exceptions::suppress_stacktrace_in_exceptions();
  data_ = std::make_unique<Data>();
}

MpiSession::~MpiSession() = default;

} // namespace weldtip
