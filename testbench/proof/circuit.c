/* BTOR2 has a node on each line: its number, its kind, mostly a sort, then operands and a name. */
#include "circuit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/file.h"

enum {
    FILE_SIZE_MAX = 256 << 20,
    MAX_WORDS = 8
};

struct node {
    const char *kind;
    const char *name;   /* "" if it has none */
    const char *digits; /* of a constant */
    uint32_t width;
    uint32_t index_width; /* 0 unless it is a memory */
    uint32_t operands[3];
    uint32_t next; /* these two are of a register or a memory; 0 for none */
    uint32_t initial;
};

struct circuit {
    struct node *nodes;
    uint32_t count;
};

struct frame {
    const struct circuit *circuit;
    struct frame *before;
    term *values;
    const struct memory **memories;
};

static bool is(const struct node *node, const char *kind)
{
    return node->kind != NULL && strcmp(node->kind, kind) == 0;
}

static uint32_t number(const char *word)
{
    return (uint32_t)strtoul(word, NULL, 10);
}

static struct node *earlier_node(const struct circuit *circuit, const char *word)
{
    if (number(word) == 0 || number(word) >= circuit->count) {
        give_up("'%s' is not a node of the circuit", word);
    }
    return &circuit->nodes[number(word)];
}

/* words[0] is the node's number, and those past the end of the line are "". */
static void read_node(struct circuit *circuit, const char *const words[MAX_WORDS])
{
    struct node *const node = earlier_node(circuit, words[0]);
    *node = (struct node){.kind = words[1], .name = ""};
    if (is(node, "sort")) {
        const bool is_array = strcmp(words[2], "array") == 0;
        node->width = is_array ? earlier_node(circuit, words[4])->width : number(words[3]);
        node->index_width = is_array ? earlier_node(circuit, words[3])->width : 0;
    } else if (is(node, "output") || is(node, "bad")) {
        node->operands[0] = number(words[2]);
        node->name = words[3];
    } else if (is(node, "next")) {
        earlier_node(circuit, words[3])->next = number(words[4]);
    } else if (is(node, "init")) {
        earlier_node(circuit, words[3])->initial = number(words[4]);
    } else if (is(node, "constraint")) {
        give_up("the RTL has an `assume`, which could make the proof vacuous");
    } else {
        node->width = earlier_node(circuit, words[2])->width;
        node->index_width = earlier_node(circuit, words[2])->index_width;
        node->digits = words[3];
        node->name = is(node, "state") || is(node, "input") ? words[3] : "";
        for (size_t i = 0; i < ARRAY_LENGTH(node->operands); i++) {
            node->operands[i] = number(words[3 + i]);
        }
    }
}

const struct circuit *circuit_read(const char *path)
{
    struct buffer text = {0}; /* the nodes point into it */
    struct error error;
    if (!file_read(path, FILE_SIZE_MAX, &text, &error) || !buffer_append_byte(&text, '\0')) {
        give_up("%s", error.message);
    }
    uint32_t lines = 2;
    for (size_t i = 0; i < text.size; i++) {
        lines += text.bytes[i] == '\n';
    }
    struct circuit *const circuit = malloc(sizeof *circuit);
    struct node *const nodes = calloc(lines, sizeof *nodes);
    if (circuit == NULL || nodes == NULL) {
        give_up("out of memory");
    }
    *circuit = (struct circuit){nodes, lines};

    for (char *rest = (char *)text.bytes; rest != NULL;) {
        char *comment = strsep(&rest, "\n");
        char *line = strsep(&comment, ";");
        const char *words[MAX_WORDS];
        for (size_t i = 0; i < MAX_WORDS; i++) {
            words[i] = line != NULL ? strsep(&line, " ") : "";
        }
        if (words[0][0] != '\0') {
            read_node(circuit, words);
        }
    }
    return circuit;
}

struct frame *frame_first(const struct circuit *circuit)
{
    struct frame *const frame = problem_allocate(sizeof *frame);
    frame->circuit = circuit;
    frame->values = problem_allocate(circuit->count * sizeof(term));
    frame->memories = problem_allocate(circuit->count * sizeof(struct memory *));
    return frame;
}

struct frame *frame_after(struct frame *frame)
{
    struct frame *const after = frame_first(frame->circuit);
    after->before = frame;
    return after;
}

static term value_of(struct frame *frame, uint32_t id);

/* Yosys writes a memory's port as a choice between the memory after a write and before it. */
static const struct memory *memory_of(struct frame *frame, uint32_t id)
{
    const struct node *const node = &frame->circuit->nodes[id];
    const struct memory **const memory = &frame->memories[id];
    if (*memory != NULL) {
        return *memory;
    }
    if (is(node, "state") && frame->before != NULL && node->next != 0) {
        return *memory = memory_of(frame->before, node->next);
    }
    if (is(node, "state")) {
        return *memory = memory_unknown(node->index_width, node->width);
    }
    const struct node *const write =
        is(node, "ite") ? &frame->circuit->nodes[node->operands[1]] : node;
    if (!is(write, "write") || (write != node && write->operands[0] != node->operands[2])) {
        give_up("node %u of the circuit is not a plain write to a memory", id);
    }
    const term guard = write != node ? value_of(frame, node->operands[0]) : constant(1, 1);
    const term index = value_of(frame, write->operands[1]);
    const term value = value_of(frame, write->operands[2]);
    return *memory = memory_write(memory_of(frame, write->operands[0]), guard, index, value);
}

static term binary_constant(const char *digits, uint32_t width)
{
    const uint32_t low_width = width < 64 ? width : 64;
    uint64_t low = 0;
    for (uint32_t i = width - low_width; i < width; i++) {
        low = low << 1 | (digits[i] == '1');
    }
    return width == low_width ? constant(low, width)
                              : apply(CONCATENATE, binary_constant(digits, width - low_width),
                                      constant(low, low_width));
}

/* NULL if the node is of another kind. */
static term unary_value(const struct node *node, term operand)
{
    if (is(node, "not")) {
        return invert(operand);
    }
    if (is(node, "neg")) {
        return apply(SUBTRACT, constant(0, node->width), operand);
    }
    if (is(node, "redor")) {
        return invert(equals(operand, 0));
    }
    if (is(node, "redand")) {
        return equals(invert(operand), 0);
    }
    if (is(node, "redxor")) {
        term parity = constant(0, 1);
        for (uint32_t bit = 0; bit < width_of(operand); bit++) {
            parity = apply(XOR, parity, slice(operand, bit, 1));
        }
        return parity;
    }
    if (is(node, "uext")) {
        return resize(operand, node->width);
    }
    if (is(node, "sext")) {
        return extend_sign(operand, node->width);
    }
    return is(node, "slice") ? slice(operand, node->operands[2], node->width) : NULL;
}

static term binary_value(const struct node *node, term left, term right)
{
    static const struct {
        const char *kind;
        enum operation operation;
        bool swaps;
        bool inverts;
    } kinds[] = {
        {"add", ADD, false, false},
        {"sub", SUBTRACT, false, false},
        {"and", AND, false, false},
        {"or", OR, false, false},
        {"xor", XOR, false, false},
        {"xnor", XOR, false, true},
        {"sll", SHIFT_LEFT, false, false},
        {"srl", SHIFT_RIGHT, false, false},
        {"sra", SHIFT_RIGHT_SIGNED, false, false},
        {"concat", CONCATENATE, false, false},
        {"eq", EQUAL, false, false},
        {"neq", EQUAL, false, true},
        {"ult", BELOW, false, false},
        {"ugt", BELOW, true, false},
        {"ulte", BELOW, true, true},
        {"ugte", BELOW, false, true},
        {"slt", LESS, false, false},
        {"sgt", LESS, true, false},
        {"slte", LESS, true, true},
        {"sgte", LESS, false, true},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(kinds); i++) {
        if (is(node, kinds[i].kind)) {
            const term result = kinds[i].swaps ? apply(kinds[i].operation, right, left)
                                               : apply(kinds[i].operation, left, right);
            return kinds[i].inverts ? invert(result) : result;
        }
    }
    if (is(node, "mul")) {
        return multiply(left, right);
    }
    if (is(node, "udiv") || is(node, "urem") || is(node, "sdiv") || is(node, "srem")) {
        const struct division division =
            (node->kind[0] == 's' ? divide_signed : divide_unsigned)(left, right);
        return node->kind[1] == 'd' ? division.quotient : division.remainder;
    }
    give_up("the circuit has a node of the unknown kind '%s'", node->kind);
}

static term make_value(struct frame *frame, const struct node *node)
{
    if (node->kind == NULL) {
        give_up("the circuit uses a node that it does not define");
    }
    if (is(node, "state") && frame->before != NULL && node->next != 0) {
        return value_of(frame->before, node->next);
    }
    if (is(node, "state") || is(node, "input")) {
        return variable(node->name, node->width);
    }
    if (is(node, "const")) {
        return binary_constant(node->digits, node->width);
    }
    if (is(node, "read")) {
        const term index = value_of(frame, node->operands[1]);
        return memory_read(memory_of(frame, node->operands[0]), index);
    }

    const term first = value_of(frame, node->operands[0]);
    uint64_t holds = 0;
    if (is(node, "ite") && is_constant(first, &holds)) {
        return value_of(frame, node->operands[holds ? 1 : 2]);
    }
    if (is(node, "ite")) {
        const term if_true = value_of(frame, node->operands[1]);
        return choose(first, if_true, value_of(frame, node->operands[2]));
    }
    const term unary = unary_value(node, first);
    return unary != NULL ? unary : binary_value(node, first, value_of(frame, node->operands[1]));
}

static term value_of(struct frame *frame, uint32_t id)
{
    if (id >= frame->circuit->count) {
        give_up("%u is not a node of the circuit", id);
    }
    if (frame->values[id] == NULL) {
        frame->values[id] = make_value(frame, &frame->circuit->nodes[id]);
    }
    return frame->values[id];
}

static uint32_t find(const struct frame *frame, const char *kind, const char *name)
{
    for (uint32_t id = 1; id < frame->circuit->count; id++) {
        const struct node *const node = &frame->circuit->nodes[id];
        if (is(node, kind) && strcmp(node->name, name) == 0) {
            return id;
        }
    }
    give_up("the circuit has no %s named %s; see testbench/proof/relation.sv", kind, name);
}

void frame_drive(struct frame *frame, const char *input, term value)
{
    const uint32_t id = find(frame, "input", input);
    if (frame->values[id] != NULL) {
        give_up("there is a loop: what drives %s depends on it in the same clock", input);
    }
    frame->values[id] = resize(value, frame->circuit->nodes[id].width);
}

term frame_input(struct frame *frame, const char *name)
{
    return value_of(frame, find(frame, "input", name));
}

term frame_output(struct frame *frame, const char *name)
{
    return value_of(frame, frame->circuit->nodes[find(frame, "output", name)].operands[0]);
}

const struct memory *frame_memory(struct frame *frame, const char *name)
{
    return memory_of(frame, find(frame, "state", name));
}

static size_t list_conditions(struct frame *frame, const char *kind, const char *prefix,
                              struct condition *conditions, size_t room)
{
    size_t count = 0;
    for (uint32_t id = 1; id < frame->circuit->count; id++) {
        const struct node *const node = &frame->circuit->nodes[id];
        if (!is(node, kind) || strncmp(node->name, prefix, strlen(prefix)) != 0) {
            continue;
        }
        if (count == room) {
            give_up("the circuit has too many invariants or assertions");
        }
        const term value = value_of(frame, node->operands[0]);
        conditions[count++] =
            (struct condition){node->name, is(node, "bad") ? invert(value) : value};
    }
    return count;
}

size_t frame_outputs_named(struct frame *frame, const char *prefix, struct condition *conditions,
                           size_t room)
{
    return list_conditions(frame, "output", prefix, conditions, room);
}

size_t frame_assertions(struct frame *frame, struct condition *conditions, size_t room)
{
    return list_conditions(frame, "bad", "", conditions, room);
}

/* A memory's initial value is one for all cells, or else an unnamed memory with every cell written.
 */
term frame_is_at_power_up(struct frame *frame, term index)
{
    term all = constant(1, 1);
    for (uint32_t id = 1; id < frame->circuit->count; id++) {
        const struct node *const node = &frame->circuit->nodes[id];
        if (node->initial == 0) {
            continue;
        }
        const term cell = node->index_width != 0 ? resize(index, node->index_width) : NULL;
        const term held =
            cell != NULL ? memory_read(memory_of(frame, id), cell) : value_of(frame, id);
        const term initial = frame->circuit->nodes[node->initial].index_width != 0
                                 ? memory_read(memory_of(frame, node->initial), cell)
                                 : value_of(frame, node->initial);
        all = apply(AND, all, apply(EQUAL, held, initial));
    }
    return all;
}
