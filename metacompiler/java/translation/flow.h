/*
 * Data flow through one method. It checks that the stack and the locals hold the kinds of value
 * that each instruction takes, and finds the facts that make a run-time check needless.
 */
#ifndef EJ32_JAVA_TRANSLATION_FLOW_H
#define EJ32_JAVA_TRANSLATION_FLOW_H

#include "program.h"

enum fact {
    FACT_NOT_NULL = 1,
    FACT_NOT_NEGATIVE = 2,
    FACT_BELOW_MAXIMUM = 4, /* so adding 1 does not wrap */
    FACT_CONSTANT = 8,
};

/* What is known of a cell. The last three each name a local by its number plus 1, or are 0. */
struct value {
    char kind; /* as type_kind; the high cell of a J or a D is in lower case */
    uint8_t facts;
    int32_t constant;
    uint16_t copy_of;
    uint16_t length_of; /* it is the length of the array in that local */
    uint16_t index_of;  /* it is less than that length */
};

struct data_flow;

/* The method's references must be resolved. */
struct data_flow *flow_analyze(struct linker *linker, const struct method *method);

bool flow_is_target(const struct data_flow *flow, uint32_t index);

/* Call for each bytecode in order. Returns whether it can run; the rest describe the state before
 * it. */
bool flow_visit(struct data_flow *flow, uint32_t index);
uint32_t flow_depth(const struct data_flow *flow);
struct value flow_operand(const struct data_flow *flow, uint32_t cells_above);
bool flow_must_initialize(const struct data_flow *flow, const struct bytecode *bytecode);

#endif
