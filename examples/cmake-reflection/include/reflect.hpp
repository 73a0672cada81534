#pragma once

#include <ostream>
#include <string>
#include <vector>

// SPORE_CODEGEN is defined only while precast parses a header, so the compiler sees no attribute.
#ifdef SPORE_CODEGEN
#define REFLECT(...) [[clang::annotate(#__VA_ARGS__)]]
#else
#define REFLECT(...)
#endif

namespace board {

template <typename T>
std::ostream& operator<<(std::ostream& out, const std::vector<T>& items) {
  const char* separator = "";
  out << '[';
  for (const T& item : items) {
    out << separator << item;
    separator = ", ";
  }
  return out << ']';
}

}  // namespace board
