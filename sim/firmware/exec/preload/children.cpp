// Keeps this library in LD_PRELOAD where a program starts another with an environment of its own, as `env -i` does.
#include <alloca.h>
#include <spawn.h>
#include <unistd.h>

#include <cstdarg>
#include <cstring>

#include "sim/firmware/exec/preload/library.hpp"

namespace lmusim::preload {

namespace {

using word_list = char* const*;

template <typename Start>
int with_preload(word_list environment, Start start) {
    constexpr char name[] = "LD_PRELOAD=";
    if (page() == nullptr) return start(environment);
    std::size_t count = 0;
    while (environment != nullptr && environment[count] != nullptr) ++count;

    auto** extended = static_cast<char**>(alloca((count + 2) * sizeof(char*)));
    char** end = extended;
    const char* before = name;
    for (std::size_t i = 0; i < count; ++i) {
        if (std::strncmp(environment[i], name, sizeof name - 1) == 0) {
            before = environment[i];
        } else {
            *end++ = environment[i];
        }
    }
    if (std::strstr(before, wire::library_name) != nullptr) return start(environment);

    const sockaddr_un library = path_in_folder(wire::library_name);
    *end = static_cast<char*>(alloca(std::strlen(before) + sizeof library.sun_path + 1));
    stpcpy(stpcpy(stpcpy(*end, before), std::strcmp(before, name) != 0 ? ":" : ""), library.sun_path);
    *++end = nullptr;
    return start(extended);
}

// Gathers the arguments of execl() and its kin. Only execle() has an environment after them.
int start_listed(decltype(&execve) start, const char* path, const char* first, va_list given, bool has_environment) {
    va_list counting;
    va_copy(counting, given);
    std::size_t count = 1;
    for (const char* word = first; word != nullptr; word = va_arg(counting, char*)) ++count;
    va_end(counting);

    auto** words = static_cast<char**>(alloca(count * sizeof(char*)));
    words[0] = const_cast<char*>(first);
    for (std::size_t i = 1; i < count; ++i) words[i] = va_arg(given, char*);
    return start(path, words, has_environment ? va_arg(given, word_list) : environ);
}

}  // namespace

extern "C" {

int execve(const char* path, word_list words, word_list environment) noexcept {
    return with_preload(environment, [&](word_list full) { return LMUSIM_NEXT(execve)(path, words, full); });
}

int execvpe(const char* file, word_list words, word_list environment) noexcept {
    return with_preload(environment, [&](word_list full) { return LMUSIM_NEXT(execvpe)(file, words, full); });
}

int fexecve(int descriptor, word_list words, word_list environment) noexcept {
    return with_preload(environment, [&](word_list full) { return LMUSIM_NEXT(fexecve)(descriptor, words, full); });
}

int execv(const char* path, word_list words) noexcept { return execve(path, words, environ); }
int execvp(const char* file, word_list words) noexcept { return execvpe(file, words, environ); }

int execl(const char* path, const char* first, ...) noexcept {
    va_list given;
    va_start(given, first);
    const int result = start_listed(execve, path, first, given, false);
    va_end(given);
    return result;
}

int execlp(const char* file, const char* first, ...) noexcept {
    va_list given;
    va_start(given, first);
    const int result = start_listed(execvpe, file, first, given, false);
    va_end(given);
    return result;
}

int execle(const char* path, const char* first, ...) noexcept {
    va_list given;
    va_start(given, first);
    const int result = start_listed(execve, path, first, given, true);
    va_end(given);
    return result;
}

int posix_spawn(pid_t* child, const char* path, const posix_spawn_file_actions_t* actions,
                const posix_spawnattr_t* attributes, word_list words, word_list environment) {
    return with_preload(environment, [&](word_list full) {
        return LMUSIM_NEXT(posix_spawn)(child, path, actions, attributes, words, full);
    });
}

int posix_spawnp(pid_t* child, const char* file, const posix_spawn_file_actions_t* actions,
                 const posix_spawnattr_t* attributes, word_list words, word_list environment) {
    return with_preload(environment, [&](word_list full) {
        return LMUSIM_NEXT(posix_spawnp)(child, file, actions, attributes, words, full);
    });
}

}  // extern "C"

}  // namespace lmusim::preload
