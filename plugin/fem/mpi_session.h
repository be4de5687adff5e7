#pragma once

#include <memory>

namespace weldtip {

/// Starts MPI and the libraries that deal.II builds on, and stops them when it ends. A program
/// makes one, before anything else.
class MpiSession {
public:
  MpiSession();
  ~MpiSession();

private:
  struct Data;
  std::unique_ptr<Data> data_;
};

} // namespace weldtip
