#pragma once
#include "macros.hpp"

BEGIN_GEO
enum class TAG(names) State : unsigned char { hidden TAG(label = "a, (\"b\")"), invalid = 1 << 3, used };
enum Wide : unsigned long long { all = ~0ull };
enum class Later;
typedef enum { below = -1 } Side;
struct Base { virtual int area() const = 0; };
template <typename T> concept Small = sizeof(T) < 9;

class TAG(json, ui = (order = 1, scale = 2.0)) TAG(ui = (order = 2)) Shape : public virtual Base {
  /* é */ bool used = 1 < 2, implicit = LIMIT > 1;
 public:
  TAG(key = "p") mutable lib::Pair<int, Side> pair = lib::Pair<int, Side>{};
  const char* const label{"a;b"};
  unsigned bits : 3, : 2;
  void (*notify)(int) = nullptr;
  COUNTER(count)
  static constexpr int sides = LIMIT + 1;
  Shape() = default;
  explicit Shape(TAG(in) int size, const Base* = nullptr);
  Shape(const Shape&) = delete;
  int area() const override { struct Local {}; return 0; }
  static auto make(Shape&& from) noexcept -> Shape;
  template <typename... Args> void log(Args&&... args);
 protected:
  void (*handler())(char);
  struct Corner;
};
struct Shape::Corner { enum Kind { round }; };

template <class T = lib::Pair<int, int>, int N = (2 > 1), template <class> class = lib::Box, Small... S>
struct Grid : S... { struct Cell { T value; }; };
template <class T> struct Grid<T*, 0> {};
template struct Grid<int>;

TAG(script) constexpr double scale(double by = 1.5) { return by; }
template <class T> inline constexpr T zero{};
}
struct lib::Outer::Part {};
