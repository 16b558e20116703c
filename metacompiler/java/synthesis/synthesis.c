#include "synthesis/synthesis.h"

#include "base/array.h"
#include "input/descriptor.h"
#include "synthesis/builder.h"

static const struct {
    const char *class;
    const char *name;
    const char *method_name; /* for the map */
    void (*build)(struct builder *builder);
} bootstrap_methods[] = {
    {"java/lang/invoke/LambdaMetafactory", "metafactory", "capture", build_lambda},
    {"java/lang/invoke/LambdaMetafactory", "altMetafactory", "capture", build_lambda},
    {"java/lang/invoke/StringConcatFactory", "makeConcat", "concat", build_concatenation},
    {"java/lang/invoke/StringConcatFactory", "makeConcatWithConstants", "concat",
     build_concatenation},
    {"java/lang/runtime/ObjectMethods", "bootstrap", "record", build_record_method},
    {"java/lang/runtime/SwitchBootstraps", "typeSwitch", "switch", build_pattern_switch},
    {"java/lang/runtime/SwitchBootstraps", "enumSwitch", "switch", build_pattern_switch},
};

static struct builder begin_site(struct linker *linker, struct method *host,
                                 const struct bytecode *site, const char *name)
{
    const struct builder like = {.linker = linker, .site = site};
    return begin_method(&like, host, host->owner,
                        format_text(linker, "%s$%u", name, ++linker->synthesized_count),
                        site->constant->descriptor, ACCESS_STATIC);
}

struct method *synthesize_call_site(struct linker *linker, struct method *host,
                                    const struct bytecode *site)
{
    if (site->constant->bits >= host->owner->bootstraps.count) {
        fail_damaged(linker, "invokedynamic has no bootstrap method");
    }
    const struct bootstrap *const bootstrap = host->owner->bootstraps.items[site->constant->bits];
    for (size_t i = 0; i < ARRAY_LENGTH(bootstrap_methods); i++) {
        if (same(bootstrap->handle->text, bootstrap_methods[i].class) &&
            same(bootstrap->handle->name, bootstrap_methods[i].name)) {
            struct builder builder =
                begin_site(linker, host, site, bootstrap_methods[i].method_name);
            builder.arguments = &bootstrap->arguments;
            bootstrap_methods[i].build(&builder);
            return builder.method;
        }
    }
    fail_link(linker, "invokedynamic through %s.%s: reflection is not supported",
              with_dots(linker, bootstrap->handle->text), bootstrap->handle->name);
}

struct method *synthesize_enum_lookup(struct linker *linker, struct method *host,
                                      const struct bytecode *site, const struct class *enumeration)
{
    struct builder builder = begin_site(linker, host, site, "valueOf");
    add_load(&builder, "L", add_load(&builder, "L", 0));
    add_with_member(&builder, JVM_invokestatic, enumeration->name, "values",
                    format_text(linker, "()[%s", type_of_class(linker, enumeration->name)));
    add_with_member(&builder, JVM_invokestatic, "java/lang/Enum", "named",
                    "(Ljava/lang/Class;Ljava/lang/String;[Ljava/lang/Enum;)Ljava/lang/Enum;");
    add(&builder, JVM_areturn);
    return builder.method;
}
