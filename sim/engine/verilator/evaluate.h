/*
 * Evaluates a Verilated model after an edge of its clock, as quickly as this Verilator allows.
 * Include it after the generated code, with MODEL, PROBED and QUICK as in build.cpp. The inner
 * names are Verilator's own business, so only the version that they were checked with gets the
 * short cuts.
 */
#ifndef EJ32_ENGINE_VERILATOR_EVALUATE_H
#define EJ32_ENGINE_VERILATOR_EVALUATE_H

#include <type_traits>

#include "base/inline.h"

#if VERILATOR_VERSION_INTEGER == 5006000 && !defined(NO_SHORT_CUTS)

#define IS_OPTIMIZED_FOR_SPEED (!PROBED && !QUICK)

#define JOIN(one, other)       one##other
#define GENERATED(Class, name) JOIN(Class, ___024root___##name)

template <typename Root, typename = void> constexpr bool has_logic_on_inputs = false;
template <typename Root>
constexpr bool has_logic_on_inputs<Root, std::void_t<decltype(Root::__VicoTriggered)>> = true;

/*
 * The whole evaluation looks for edges again and again, until no more arise. None can arise if the
 * only three are the harness's own: the two of clk, and apply. Then one look will do.
 */
template <typename Root> void evaluate_edge(Root &root, bool clk)
{
    root.clk = clk;
    if constexpr (std::is_same_v<decltype(root.__VactTriggered), VlTriggerVec<3>> &&
                  !has_logic_on_inputs<Root>) {
        GENERATED(MODEL, eval_triggers__act)(&root);
        for (size_t i = 0; i < 3; i++) {
            root.__VnbaTriggered.at(i) = root.__VactTriggered.at(i);
        }
        GENERATED(MODEL, eval_nba)(&root);
    } else {
        GENERATED(MODEL, eval)(&root);
    }
}

template <int> struct Line {
};

/*
 * For each line of the table, its test. The store changes nothing, but shows the compiler which
 * bits are known. A core that has no such variable, as a user's may not, gets the general template.
 */
template <typename Root, typename AnyLine> bool is_usual(Root &, AnyLine)
{
    return true;
}
#define USUALLY(variable, usual, free_bits)                                                        \
    template <typename Root, typename Value = decltype(Root::variable),                            \
              typename = std::enable_if_t<std::is_integral_v<Value>>>                              \
    bool is_usual(Root &root, Line<__LINE__>)                                                      \
    {                                                                                              \
        if (UNLIKELY((root.variable & ~static_cast<Value>(free_bits)) != (usual))) {               \
            return false;                                                                          \
        }                                                                                          \
        root.variable = (root.variable & (free_bits)) | (usual);                                   \
        return true;                                                                               \
    }
#include "engine/verilator/usual_values.def"
#undef USUALLY

template <typename Root> bool has_usual_values(Root &root)
{
    return true
#define USUALLY(variable, usual, free_bits) &&is_usual(root, Line<__LINE__>{})
#include "engine/verilator/usual_values.def"
#undef USUALLY
        ;
}

template <typename Model> void set_clock(Model &model, bool level)
{
    evaluate_edge(*model.rootp, level);
}

template <typename Model> [[gnu::noinline, gnu::flatten]] void raise_clock_as_ever(Model &model)
{
    set_clock(model, true);
}

/*
 * Both ways are the same code, so no result depends on the test. But in the first the compiler
 * knows that the devices and the spill logic are idle, and leaves out a third of the work.
 */
template <typename Model> void raise_clock(Model &model)
{
    auto &root = *model.rootp;
    if (IS_OPTIMIZED_FOR_SPEED && has_usual_values(root)) {
        evaluate_edge(root, true);
    } else {
        raise_clock_as_ever(model);
    }
}

#else

template <typename Model> void set_clock(Model &model, bool level)
{
    model.clk = level;
    model.eval_step();
}

template <typename Model> void raise_clock(Model &model)
{
    set_clock(model, true);
}

#endif
#endif
