// Answers each line "write FORMAT JSON" with hex, and each line "read FORMAT HEX" with JSON.
// For UBJSON and BJData, FORMAT may end in "#" (with counts) or "#$" (with counts and types).
#include <cstdio>
#include <iostream>
#include <nlohmann/json.hpp>

using Json = nlohmann::ordered_json;
using Bytes = std::vector<std::uint8_t>;

Bytes encode(const std::string& format, const Json& value) {
  if (format == "cbor") return Json::to_cbor(value);
  if (format == "msgpack") return Json::to_msgpack(value);
  if (format == "bson") return Json::to_bson(value);
  const bool counts = format.find('#') != std::string::npos;
  const bool types = format.find('$') != std::string::npos;
  if (format[0] == 'u') return Json::to_ubjson(value, counts, types);
  return Json::to_bjdata(value, counts, types);
}

Json decode(const std::string& format, const Bytes& bytes) {
  if (format == "cbor") return Json::from_cbor(bytes);
  if (format == "msgpack") return Json::from_msgpack(bytes);
  if (format == "bson") return Json::from_bson(bytes);
  return format == "ubjson" ? Json::from_ubjson(bytes) : Json::from_bjdata(bytes);
}

int main() {
  std::string action, format, payload;
  while (std::cin >> action >> format >> std::ws && std::getline(std::cin, payload)) {
    if (action == "write") {
      for (auto byte : encode(format, Json::parse(payload))) std::printf("%02x", byte);
      std::printf("\n");
    } else {
      Bytes bytes;
      for (std::size_t at = 0; at < payload.size(); at += 2)
        bytes.push_back(std::stoi(payload.substr(at, 2), nullptr, 16));
      std::printf("%s\n", decode(format, bytes).dump().c_str());
    }
  }
}
