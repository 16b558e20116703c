#include "verify/random_program_patches.h"

void note_patch_site(struct patch_list *list, const struct program_writer *writer, uint32_t back,
                     uint8_t other)
{
    const uint32_t address = writer->here - back;
    if (list->site_count < MAX_PATCH_SITES) {
        list->sites[list->site_count++] =
            (struct patch_site){address, (uint8_t)(writer->ram[address] ^ other)};
    }
}

void emit_patch(struct patch_list *list, struct program_writer *writer)
{
    static const struct {
        uint32_t width;
        uint8_t load;
        uint8_t store;
    } accesses[] = {
        {1, OP_BALOAD, OP_BASTORE},
        {2, OP_SALOAD, OP_SASTORE},
        {4, OP_IALOAD, OP_IASTORE},
    };
    if (list->patch_count == MAX_PATCHES) {
        return;
    }
    const uint32_t access = random_below(writer->random, ARRAY_LENGTH(accesses));
    struct patch *const patch = &list->patches[list->patch_count++];
    patch->width = accesses[access].width;
    patch->sites_before = list->site_count;

    patch->address_operand = writer->here + 1;
    emit_with(writer, OP_LDI, 0);
    if (random_one_in(writer->random, 2)) {
        /* Read the same address from RAM, so that it is no constant to a translator. */
        EMIT(writer, OP_POP);
        emit_literal(writer, patch->address_operand);
        EMIT(writer, OP_IALOAD);
    }
    EMIT(writer, OP_DUP, accesses[access].load);
    patch->bits_operand = writer->here + 1;
    emit_with(writer, OP_LDI, 0);
    EMIT(writer, OP_IXOR, accesses[access].store);
}

static uint32_t choose_site(const struct patch_list *list, const struct patch *patch,
                            struct random_source *random)
{
    switch (random_below(random, 4)) {
    case 0:
        return (patch->sites_before + random_magnitude(random, 2)) % list->site_count;
    case 1:
        return (patch->sites_before + list->site_count - 1) % list->site_count;
    case 2:
        return random_magnitude(random, 5) % list->site_count; /* the leaves come first */
    default:
        return random_below(random, list->site_count);
    }
}

void aim_patches(const struct patch_list *list, struct program_writer *writer)
{
    for (uint32_t i = 0; i < list->patch_count && list->site_count > 0; i++) {
        const struct patch *const patch = &list->patches[i];
        const struct patch_site *const site =
            &list->sites[choose_site(list, patch, writer->random)];
        const uint32_t lane = random_below(writer->random, patch->width);
        const uint32_t bits = (uint32_t)site->flipped_bits << (8 * (patch->width - 1 - lane));
        put_bytes(writer, patch->address_operand, random_alias(writer, site->address - lane), 4);
        put_bytes(writer, patch->bits_operand, bits, 4);
    }
}
