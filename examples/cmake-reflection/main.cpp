#include <iostream>

#include "task.hpp"

int main() {
  board::Task task{"Ship", board::Priority::high, {"c++", "docs"}, "hunter2"};
  std::cout << board::Page<board::Task>{{task}} << '\n';
}
