// A VCD file read back, by the rules of IEEE 1364 and none of the product's code.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace lmusim::testing {

class vcd_dump {
public:
    struct change {
        std::int64_t ns;
        std::string value;  // without its b, r or s; text is unescaped
    };

    // Throws where the file is malformed: an undeclared signal, a time that falls, a last line cut short.
    explicit vcd_dump(const std::string& contents);

    // Names are dotted, as in "lp39542.r1.current".
    bool has(const std::string& name) const { return codes_.count(name) != 0; }
    std::vector<std::string> names() const;
    const std::vector<change>& changes(const std::string& name) const { return changes_.at(codes_.at(name)); }
    std::vector<std::string> values(const std::string& name) const;
    std::string text_at(const std::string& name, double seconds) const;
    double real_at(const std::string& name, double seconds) const { return std::stod(text_at(name, seconds)); }

    std::int64_t first_ns = -1;
    std::int64_t last_ns = -1;

private:
    void read_declarations(std::istream& words);

    std::map<std::string, std::string> codes_;
    std::map<std::string, std::vector<change>> changes_;
};

}  // namespace lmusim::testing
