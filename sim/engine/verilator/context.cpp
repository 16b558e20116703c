#include "engine/verilator/context.h"

#include <cstdio>
#include <stdexcept>

#include <verilated_syms.h>

namespace
{

constexpr int RESET_TO_ZERO = 0;
constexpr int RESET_AT_RANDOM = 2;

/* FNV-1a, as a positive int: Verilator takes a seed of 0 to mean any. */
int seed_for(uint64_t x_seed, const std::string &name)
{
    uint64_t hash = 0xcbf29ce484222325;
    for (const char character : name + "/" + std::to_string(x_seed) + "/") {
        hash = (hash ^ static_cast<uint8_t>(character)) * 0x100000001b3;
    }
    return static_cast<int>((hash ^ hash >> 32) % INT32_MAX + 1);
}

/* Where the message of "[12] %Error: alu.sv:9: ..." begins. $fatal says "%Fatal" in later versions.
 */
size_t error_message_start(const std::string &text)
{
    for (const std::string severity : {"] %Error: ", "] %Fatal: "}) {
        const size_t found = text.find(severity);
        if (text[0] == '[' && found != std::string::npos) {
            return found + severity.size();
        }
    }
    return std::string::npos;
}

/* The harness is the bridge's, and means nothing to the author of the RTL. */
std::string without_harness(std::string text)
{
    for (const std::string harness : {"TOP.ej32_harness.", "TOP.ej32_soc_harness."}) {
        const size_t found = text.find(harness);
        if (found != std::string::npos) {
            text.erase(found, harness.size());
        }
    }
    return text;
}

} // namespace

Context::Context(const rtl_options &options_) : options(options_)
{
    threads(1);
    make_current();
    randReset(options.has_x_seed ? RESET_AT_RANDOM : RESET_TO_ZERO);
    randSeed(seed_for(options.x_seed, ""));
}

std::string path_below_top(const VerilatedScope &scope)
{
    const std::string name = scope.name();
    const size_t dot = name.find('.', name.find('.') + 1);
    return dot == std::string::npos ? "" : name.substr(dot + 1);
}

void *Context::find_memory(const std::string &scope, const char *name, size_t size)
{
    for (const auto &entry : *scopeNameMap()) {
        const VerilatedVar *const variable = entry.second->varFind(name);
        if (path_below_top(*entry.second) == scope && variable != nullptr &&
            variable->totalSize() >= size) {
            return variable->datap();
        }
    }
    throw std::runtime_error("it has no array " + scope + "." + name + " of " +
                             std::to_string(size) + " bytes");
}

const rtl_stop *Context::last_stop() const
{
    return taken.stop != STOP_LIMIT ? &taken : nullptr;
}

void Context::forget_stop()
{
    taken.stop = STOP_LIMIT;
}

void Context::request_stop(enum stop stop, const std::string &message)
{
    if (muted) {
        return;
    }
    if (ending && stop == STOP_MISMATCH) {
        print(message + "\n");
    } else if (!stop_pending || (stop == STOP_MISMATCH && requested.stop != STOP_MISMATCH)) {
        stop_pending = true;
        requested.stop = stop;
        std::snprintf(requested.message, sizeof requested.message, "%s", message.c_str());
    }
}

enum stop Context::take_pending_stop(const struct machine &machine)
{
    stop_pending = false;
    taken = requested;
    taken.cycle = machine.cycle;
    taken.instruction_address = machine.meters.instruction_address;
    taken.instruction_code = machine.meters.instruction_code;
    gotFinish(false);
    return taken.stop;
}

void Context::print(const std::string &text)
{
    if (muted) {
        return;
    }
    const size_t start = error_message_start(text);
    if (!held_error.empty() && options.messages != nullptr) {
        std::fprintf(options.messages, "%s\n", held_error.c_str());
    }
    held_error.clear();
    if (start != std::string::npos) {
        held_error = without_harness(text.substr(start, text.find_last_not_of('\n') + 1 - start));
    } else if (options.messages != nullptr) {
        std::fputs(without_harness(text).c_str(), options.messages);
    }
}

void Context::fail_check(const std::string &place)
{
    const std::string message = held_error.empty() ? place + ": $stop" : held_error;
    held_error.clear();
    request_stop(STOP_MISMATCH, message);
}

/* Values go by name, so that a seed means the same in every build, whatever else the build has. */
void Context::seed_variable(const char *name)
{
    if (options.has_x_seed && seeded_name != name) {
        seeded_name = name;
        randSeed(seed_for(options.x_seed, seeded_name));

        /* The generator's first numbers are little more than its seed. */
        for (int i = 0; i < 8; i++) {
            VL_RANDOM_I();
        }
    }
}
