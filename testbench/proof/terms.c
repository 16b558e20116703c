#include "terms.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"

enum {
    MAX_CASE_DEPTH = 8
};

struct allocation {
    struct allocation *next;
    max_align_t contents[];
};

static Z3_context z3;
static Z3_ast_vector assumptions;
static Z3_model solution;
static struct allocation *allocations;

void give_up(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("prove: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

static void on_z3_error(Z3_context context, Z3_error_code code)
{
    give_up("Z3: %s", Z3_get_error_msg(context, code));
}

void problem_begin(void)
{
    Z3_config config = Z3_mk_config();
    z3 = Z3_mk_context(config);
    Z3_del_config(config);
    Z3_set_error_handler(z3, on_z3_error);
    assumptions = Z3_mk_ast_vector(z3);
    Z3_ast_vector_inc_ref(z3, assumptions);
}

static void keep_solution(Z3_model found)
{
    if (found != NULL) {
        Z3_model_inc_ref(z3, found);
    }
    if (solution != NULL) {
        Z3_model_dec_ref(z3, solution);
    }
    solution = found;
}

void problem_end(void)
{
    keep_solution(NULL);
    Z3_ast_vector_dec_ref(z3, assumptions);
    Z3_del_context(z3);
    while (allocations != NULL) {
        struct allocation *const next = allocations->next;
        free(allocations);
        allocations = next;
    }
}

void *problem_allocate(size_t size)
{
    struct allocation *const allocation = calloc(1, sizeof *allocation + size);
    if (allocation == NULL) {
        give_up("out of memory");
    }
    allocation->next = allocations;
    allocations = allocation;
    return allocation->contents;
}

void assume(term condition)
{
    Z3_ast_vector_push(z3, assumptions, condition);
}

/* Constants are spread through the formula before it goes to the SAT solver as gates. */
static Z3_solver make_solver(void)
{
    static const char *const stages[] = {"simplify", "propagate-values", "solve-eqs",
                                         "simplify", "bit-blast",        "sat"};
    Z3_tactic all = Z3_mk_tactic(z3, "skip");
    Z3_tactic_inc_ref(z3, all);
    for (size_t i = 0; i < ARRAY_LENGTH(stages); i++) {
        Z3_tactic stage = Z3_mk_tactic(z3, stages[i]);
        Z3_tactic_inc_ref(z3, stage);
        Z3_tactic both = Z3_tactic_and_then(z3, all, stage);
        Z3_tactic_inc_ref(z3, both);
        Z3_tactic_dec_ref(z3, stage);
        Z3_tactic_dec_ref(z3, all);
        all = both;
    }
    Z3_solver solver = Z3_mk_solver_from_tactic(z3, all);
    Z3_solver_inc_ref(z3, solver);
    Z3_tactic_dec_ref(z3, all);
    return solver;
}

enum answer problem_solve_at_random(term goal, uint32_t seconds, uint32_t seed)
{
    Z3_solver solver = make_solver();
    Z3_params parameters = Z3_mk_params(z3);
    Z3_params_inc_ref(z3, parameters);
    Z3_params_set_uint(z3, parameters, Z3_mk_string_symbol(z3, "timeout"),
                       seconds > 0 ? 1000 * seconds : 1);
    Z3_params_set_bool(z3, parameters, Z3_mk_string_symbol(z3, "ctrl_c"), false);
    if (seed != 0) {
        Z3_params_set_uint(z3, parameters, Z3_mk_string_symbol(z3, "random_seed"), seed);
        Z3_params_set_symbol(z3, parameters, Z3_mk_string_symbol(z3, "phase"),
                             Z3_mk_string_symbol(z3, "random"));
    }
    Z3_solver_set_params(z3, solver, parameters);
    Z3_params_dec_ref(z3, parameters);

    for (unsigned i = 0; i < Z3_ast_vector_size(z3, assumptions); i++) {
        Z3_solver_assert(z3, solver, Z3_ast_vector_get(z3, assumptions, i));
    }
    Z3_solver_assert(z3, solver, goal);
    const Z3_lbool result = Z3_solver_check(z3, solver);
    if (result == Z3_L_TRUE) {
        keep_solution(Z3_solver_get_model(z3, solver));
    }
    Z3_solver_dec_ref(z3, solver);
    if (result == Z3_L_UNDEF) {
        return ANSWER_UNKNOWN;
    }
    return result == Z3_L_TRUE ? ANSWER_POSSIBLE : ANSWER_IMPOSSIBLE;
}

enum answer problem_solve(term goal, uint32_t seconds)
{
    return problem_solve_at_random(goal, seconds, 0);
}

void problem_start_assignment(void)
{
    keep_solution(Z3_mk_model(z3));
}

void problem_assign(term variable, uint64_t value)
{
    Z3_add_const_interp(z3, solution, Z3_get_app_decl(z3, Z3_to_app(z3, variable)),
                        constant(value, width_of(variable)));
}

uint64_t term_value(term of)
{
    term result = NULL;
    uint64_t value = 0;
    if (!Z3_model_eval(z3, solution, of, true, &result) || !is_constant(result, &value)) {
        give_up("a term has no value");
    }
    return value;
}

term constant(uint64_t value, uint32_t width)
{
    if (width == 1) {
        return value & 1 ? Z3_mk_true(z3) : Z3_mk_false(z3);
    }
    return Z3_mk_unsigned_int64(z3, value, Z3_mk_bv_sort(z3, width));
}

term variable(const char *name, uint32_t width)
{
    return Z3_mk_fresh_const(z3, name, width == 1 ? Z3_mk_bool_sort(z3) : Z3_mk_bv_sort(z3, width));
}

static bool is_boolean(term of)
{
    return Z3_get_sort_kind(z3, Z3_get_sort(z3, of)) == Z3_BOOL_SORT;
}

uint32_t width_of(term of)
{
    return is_boolean(of) ? 1 : Z3_get_bv_sort_size(z3, Z3_get_sort(z3, of));
}

bool is_constant(term of, uint64_t *value)
{
    if (is_boolean(of)) {
        *value = Z3_get_bool_value(z3, of) == Z3_L_TRUE;
        return Z3_get_bool_value(z3, of) != Z3_L_UNDEF;
    }
    return Z3_is_numeral_ast(z3, of) && Z3_get_numeral_uint64(z3, of, value);
}

bool is_false(term condition)
{
    return Z3_get_bool_value(z3, condition) == Z3_L_FALSE;
}

bool is_choice(term of, term parts[3])
{
    Z3_app application = Z3_to_app(z3, of);
    if (Z3_get_decl_kind(z3, Z3_get_app_decl(z3, application)) != Z3_OP_ITE) {
        return false;
    }
    for (unsigned i = 0; i < 3; i++) {
        parts[i] = Z3_get_app_arg(z3, application, i);
    }
    return true;
}

term simplify(term of)
{
    return Z3_simplify(z3, of);
}

/* Z3 keeps truth values apart from vectors of one bit. */
static term as_vector(term of)
{
    if (!is_boolean(of)) {
        return of;
    }
    Z3_sort bit = Z3_mk_bv_sort(z3, 1);
    return Z3_mk_ite(z3, of, Z3_mk_unsigned_int(z3, 1, bit), Z3_mk_unsigned_int(z3, 0, bit));
}

/* Constants are worked out at once, so that a translator can tell which branches are dead. */
static term finish(term result, term left, term right)
{
    if (!is_boolean(result) && width_of(result) == 1) {
        result = Z3_mk_eq(z3, result, Z3_mk_unsigned_int(z3, 1, Z3_get_sort(z3, result)));
    }
    uint64_t unused = 0;
    return is_constant(left, &unused) && is_constant(right, &unused) ? simplify(result) : result;
}

static term apply_logic(enum operation operation, term left, term right)
{
    const term decisive = constant(operation == OR, 1);
    const term neutral = constant(operation == AND, 1);
    if (left == decisive || right == neutral) {
        return left;
    }
    if (right == decisive || left == neutral) {
        return right;
    }
    return (operation == AND ? Z3_mk_and : Z3_mk_or)(z3, 2, (term[]){left, right});
}

static term apply_plainly(enum operation operation, term left, term right)
{
    static Z3_ast (*const makers[])(Z3_context, Z3_ast, Z3_ast) = {
        [ADD] = Z3_mk_bvadd,
        [SUBTRACT] = Z3_mk_bvsub,
        [AND] = Z3_mk_bvand,
        [OR] = Z3_mk_bvor,
        [XOR] = Z3_mk_bvxor,
        [SHIFT_LEFT] = Z3_mk_bvshl,
        [SHIFT_RIGHT] = Z3_mk_bvlshr,
        [SHIFT_RIGHT_SIGNED] = Z3_mk_bvashr,
        [CONCATENATE] = Z3_mk_concat,
        [EQUAL] = Z3_mk_eq,
        [BELOW] = Z3_mk_bvult,
        [LESS] = Z3_mk_bvslt,
        [EXACT_PRODUCT] = Z3_mk_bvmul,
        [EXACT_QUOTIENT] = Z3_mk_bvudiv,
        [EXACT_REMAINDER] = Z3_mk_bvurem,
    };
    if ((operation == AND || operation == OR) && is_boolean(left)) {
        return apply_logic(operation, left, right);
    }
    return finish(makers[operation](z3, as_vector(left), as_vector(right)), left, right);
}

/* Z3 cancels the clock count from both sides of a sum only if no choice stands in the way. */
static term apply_by_cases(enum operation operation, term left, term right, uint32_t depth)
{
    term parts[3];
    if (depth > 0 && is_choice(left, parts)) {
        const term if_true = apply_by_cases(operation, parts[1], right, depth - 1);
        return choose(parts[0], if_true, apply_by_cases(operation, parts[2], right, depth - 1));
    }
    if (depth > 0 && is_choice(right, parts)) {
        const term if_true = apply_by_cases(operation, left, parts[1], depth - 1);
        return choose(parts[0], if_true, apply_by_cases(operation, left, parts[2], depth - 1));
    }
    return apply_plainly(operation, left, right);
}

term apply(enum operation operation, term left, term right)
{
    uint64_t unused = 0;
    const bool on_counts = (operation == ADD || operation == SUBTRACT || operation == EQUAL) &&
                           width_of(left) == 64 && !is_constant(right, &unused);
    return apply_by_cases(operation, left, right, on_counts ? MAX_CASE_DEPTH : 0);
}

term invert(term of)
{
    return finish(is_boolean(of) ? Z3_mk_not(z3, of) : Z3_mk_bvnot(z3, of), of, of);
}

term choose(term condition, term if_true, term if_false)
{
    uint64_t holds = 0;
    if (is_constant(condition, &holds) || if_true == if_false) {
        return holds ? if_true : if_false;
    }
    return Z3_mk_ite(z3, condition, if_true, if_false);
}

term slice(term of, uint32_t low, uint32_t width)
{
    if (width == width_of(of)) {
        return of;
    }
    return finish(Z3_mk_extract(z3, low + width - 1, low, of), of, of);
}

term resize(term of, uint32_t width)
{
    if (width <= width_of(of)) {
        return slice(of, 0, width);
    }
    return finish(Z3_mk_zero_ext(z3, width - width_of(of), as_vector(of)), of, of);
}

term extend_sign(term of, uint32_t width)
{
    return finish(Z3_mk_sign_ext(z3, width - width_of(of), as_vector(of)), of, of);
}
