#pragma once

#include <stdexcept>

namespace weldtip {

/// The user can mend this. The message names the place, the cause and the cure. Exit status 2.
class InputError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// An InputError that says where its parameters were set, as those of Parameters::fail() do.
class ParameterError : public InputError {
public:
  using InputError::InputError;
};

/// The input is valid, but it leads to no result that can be trusted. Exit status 3.
class NoResultError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

} // namespace weldtip
