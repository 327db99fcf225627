#include "testbenches/support/vcd_dump.hpp"

#include <sstream>

namespace lmusim::testing {
namespace {

std::string without_escapes(const std::string& word) {
    std::string text;
    for (std::size_t i = 0; i < word.size(); i += word[i] == '\\' ? 4 : 1) {
        text += word[i] == '\\' ? static_cast<char>(std::stoi(word.substr(i + 1, 3), nullptr, 8)) : word[i];
    }
    return text;
}

}  // namespace

vcd_dump::vcd_dump(const std::string& contents) {
    if (contents.empty() || contents.back() != '\n') throw std::runtime_error("the VCD file is cut short");
    std::istringstream words(contents);
    read_declarations(words);
    for (std::string word; words >> word;) {
        if (word[0] == '#') {
            if (std::stoll(word.substr(1)) <= last_ns) throw std::runtime_error("time does not rise at " + word);
            last_ns = std::stoll(word.substr(1));
            if (first_ns < 0) first_ns = last_ns;
        } else if (word.find_first_of("brs") == 0) {
            std::string code;
            words >> code;
            changes_.at(code).push_back({last_ns, without_escapes(word.substr(1))});
        } else {
            changes_.at(word.substr(1)).push_back({last_ns, word.substr(0, 1)});
        }
    }
}

void vcd_dump::read_declarations(std::istream& words) {
    std::vector<std::string> scopes{""};
    for (std::string keyword; keyword != "$enddefinitions" && words >> keyword;) {
        std::vector<std::string> parts;
        for (std::string part; words >> part && part != "$end";) parts.push_back(part);
        if (keyword == "$scope") scopes.push_back(scopes.back() + parts.at(1) + '.');
        if (keyword == "$upscope") scopes.pop_back();
        if (keyword != "$var") continue;
        codes_[scopes.back() + parts.at(3)] = parts.at(2);
        changes_[parts.at(2)];
    }
    if (scopes.size() != 1) throw std::runtime_error("a scope is left open");
}

std::vector<std::string> vcd_dump::names() const {
    std::vector<std::string> all;
    all.reserve(codes_.size());
    for (const auto& [name, code] : codes_) all.push_back(name);
    return all;
}

std::vector<std::string> vcd_dump::values(const std::string& name) const {
    std::vector<std::string> all;
    for (const change& each : changes(name)) all.push_back(each.value);
    return all;
}

std::string vcd_dump::text_at(const std::string& name, double seconds) const {
    std::string value;
    for (const change& each : changes(name)) {
        if (static_cast<double>(each.ns) <= seconds * 1e9) value = each.value;
    }
    return value;
}

}  // namespace lmusim::testing
