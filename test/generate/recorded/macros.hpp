#define TAG(...) [[clang::annotate(#__VA_ARGS__)]]
#define LIMIT 8
#define BEGIN_GEO namespace geo {
#define COUNTER(name) int name = LIMIT;
namespace lib { template <typename A, typename B> struct Pair {}; template <class> struct Box; struct Outer { struct Part; }; }
