#pragma once

#include <string>
#include <vector>

#include "reflect.hpp"

namespace board {

enum class REFLECT(print) Priority { low = FIRST_PRIORITY, high REFLECT(label = "urgent") };

struct REFLECT(print) Task {
  std::string title;
  Priority priority = Priority::low;
  std::vector<std::string> tags;
  REFLECT(secret) std::string token;
};

template <typename Item, int Limit = 10>
struct REFLECT(print) Page {
  std::vector<Item> items;
  REFLECT(label = "page") int number = 1;
};

}  // namespace board

#ifndef SPORE_CODEGEN
#include "task.print.hpp"
#endif
