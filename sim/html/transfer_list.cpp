#include "sim/html/transfer_list.hpp"

#include <utility>

namespace lmusim {
namespace {

std::size_t size_in_page(const listed_transfer& transfer) {
    constexpr std::size_t numbers_and_punctuation = 52;
    return transfer.meaning.size() + transfer.bytes.size() + numbers_and_punctuation;
}

void shorten(std::string& text, std::size_t most) {
    if (text.size() > most) text = text.substr(0, text.rfind(' ', most)) + " ...";
}

}  // namespace

// Two fifths of the room go to the first transfers, two to the last, and one to findings in between.
void transfer_list::add(listed_transfer transfer) {
    const std::size_t fifth = most_bytes_ / 5;
    shorten(transfer.meaning, 1500);
    shorten(transfer.bytes, 250);
    transfer.number = count_++;
    transfer.is_near_finding = std::exchange(marks_next_, false);
    latest_bytes_ += size_in_page(transfer);
    latest_.push_back(std::move(transfer));

    for (; latest_bytes_ > 2 * fifth; latest_.pop_front()) {
        listed_transfer& oldest = latest_.front();
        const std::size_t size = size_in_page(oldest);
        latest_bytes_ -= size;
        const bool is_among_first = oldest.number == kept_.size() && kept_bytes_ + size <= 2 * fifth;
        if (!is_among_first && !(oldest.is_near_finding && kept_bytes_ + size <= 3 * fifth)) continue;
        kept_bytes_ += size;
        kept_.push_back(std::move(oldest));
    }
}

void transfer_list::mark_finding() {
    constexpr std::size_t transfers_before = 4;
    for (std::size_t i = 1; i <= std::min(transfers_before, latest_.size()); ++i) {
        latest_[latest_.size() - i].is_near_finding = true;
    }
    marks_next_ = true;
}

std::vector<listed_transfer> transfer_list::listed() const {
    std::vector<listed_transfer> all = kept_;
    all.insert(all.end(), latest_.begin(), latest_.end());
    return all;
}

}  // namespace lmusim
