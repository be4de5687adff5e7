#pragma once

#include <cerrno>
#include <string>
#include <string_view>
#include <utility>

#include <unistd.h>

namespace weldtip {

/// An open file or socket, closed when this ends.
class Descriptor {
public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor &&other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor &operator=(Descriptor &&other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (is_open())
      close(number_);
  }

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }

  /// Returns false, with the cause in errno, unless it wrote all.
  bool write(std::string_view text) const {
    while (!text.empty()) {
      const ssize_t count = ::write(number_, text.data(), text.size());
      if (count < 0 && errno != EINTR)
        return false;
      text.remove_prefix(count < 0 ? 0 : count);
    }
    return true;
  }

  /// Appends what one read gives. Returns false at the end, or on an error.
  bool read_more(std::string &text) const {
    const std::size_t known = text.size();
    text.resize(known + 16384);
    const ssize_t count = ::read(number_, &text[known], text.size() - known);
    text.resize(known + (count < 0 ? 0 : count));
    return count > 0 || (count < 0 && errno == EINTR);
  }

private:
  int number_;
};

} // namespace weldtip
