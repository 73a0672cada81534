#include <iostream>

#include "level.hpp"
#include "unit.hpp"

static_assert(app::parse_unit("m") == app::Unit::Metre);
static_assert(!app::parse_level("Loud"));

int main() {
  const auto level = *app::parse_level("Error");
  std::cout << to_string(level) << " = " << static_cast<int>(level) << '\n';
  std::cout << "12" << to_string(app::Unit::Inch) << '\n';
}
