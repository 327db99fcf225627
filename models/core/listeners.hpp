// Direct calls between blocks: a signal would cost a delta cycle for each hop.
#pragma once

#include <functional>
#include <utility>
#include <vector>

namespace lmusim {

template <typename... Arguments>
class listeners {
public:
    void add(std::function<void(Arguments...)> listener) { all_.push_back(std::move(listener)); }
    bool empty() const { return all_.empty(); }

    void operator()(Arguments... arguments) const {
        for (const auto& listener : all_) listener(arguments...);
    }

private:
    std::vector<std::function<void(Arguments...)>> all_;
};

}  // namespace lmusim
