#include "panel/draw/font.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

enum {
    CACHE_SIZE = 1024,
    MEASURING_SIZE = 200,
    REPLACEMENT_CHARACTER = 0xfffd,
};

struct glyph {
    uint32_t character;
    struct mask mask;
};

struct font {
    TTF_Font *face;
    int middle; /* of a capital, from the top of a rendered glyph */
    struct glyph cache[CACHE_SIZE];
};

static bool is_of_family(const FcPattern *font, const char *family)
{
    FcChar8 *name = NULL;
    for (int i = 0; FcPatternGetString(font, FC_FAMILY, i, &name) == FcResultMatch; i++) {
        if (strcasecmp((const char *)name, family) == 0) {
            return true;
        }
    }
    return false;
}

/* Fontconfig answers every request with its best guess; `exact` refuses another family. */
static bool match(FcConfig *config, const char *family, bool exact, int weight,
                  struct font_file *file)
{
    FcPattern *const wanted =
        FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, FC_WEIGHT, FcTypeInteger, weight,
                       FC_SCALABLE, FcTypeBool, FcTrue, NULL);
    if (wanted == NULL) {
        return false;
    }
    FcConfigSubstitute(config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);

    FcResult result = FcResultNoMatch;
    FcPattern *const font = FcFontMatch(config, wanted, &result);
    FcChar8 *path = NULL;
    FcChar8 *name = NULL;
    const bool found = font != NULL && (!exact || is_of_family(font, family)) &&
                       FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch &&
                       FcPatternGetString(font, FC_FAMILY, 0, &name) == FcResultMatch;
    if (found) {
        snprintf(file->path, sizeof file->path, "%s", (const char *)path);
        snprintf(file->family, sizeof file->family, "%s", (const char *)name);
        FcPatternGetInteger(font, FC_INDEX, 0, &file->index);
    }
    if (font != NULL) {
        FcPatternDestroy(font);
    }
    FcPatternDestroy(wanted);
    return found;
}

static bool match_regular(FcConfig *config, const char *family, struct font_file *file)
{
    if (family != NULL) {
        return match(config, family, true, FC_WEIGHT_REGULAR, file);
    }
    /* The first has every arrow and sign that the panel uses. */
    return match(config, "DejaVu Sans Mono", true, FC_WEIGHT_REGULAR, file) ||
           match(config, "monospace", false, FC_WEIGHT_REGULAR, file);
}

bool font_find(const char *family, struct font_file *regular, struct font_file *bold,
               struct error *error)
{
    FcConfig *const config = FcInitLoadConfigAndFonts();
    const bool found = config != NULL && match_regular(config, family, regular);
    if (found && !match(config, regular->family, true, FC_WEIGHT_BOLD, bold)) {
        *bold = *regular;
    }
    if (config != NULL) {
        FcConfigDestroy(config);
    }
    if (!found && family != NULL) {
        return error_set(error, "no font family is named '%s'; see fc-list :mono family", family);
    }
    return found || error_set(error, "no monospace font is installed; try fonts-dejavu-core");
}

static int advance_of(TTF_Font *face, uint32_t character)
{
    int advance = 0;
    TTF_GlyphMetrics32(face, character, NULL, NULL, NULL, NULL, &advance);
    return advance;
}

struct font *font_open(const struct font_file *file, int advance, struct error *error)
{
    struct font *const font = calloc(1, sizeof *font);
    if (font == NULL) {
        error_set(error, "out of memory");
        return NULL;
    }
    font->face = TTF_OpenFontIndex(file->path, MEASURING_SIZE, file->index);
    const int measured = font->face != NULL ? advance_of(font->face, 'M') : 0;
    if (measured <= 0 || measured != advance_of(font->face, 'i')) {
        error_set(error, "cannot use the font %s: %s", file->path,
                  font->face == NULL ? TTF_GetError() : "it is not monospace");
        font_close(font);
        return NULL;
    }
    TTF_SetFontSize(font->face, (int)lround((double)advance * MEASURING_SIZE / measured));

    int capital_height = 0;
    TTF_GlyphMetrics32(font->face, 'H', NULL, NULL, NULL, &capital_height, NULL);
    font->middle = TTF_FontAscent(font->face) - (capital_height + 1) / 2;
    return font;
}

void font_close(struct font *font)
{
    if (font == NULL) {
        return;
    }
    for (size_t i = 0; i < CACHE_SIZE; i++) {
        free(font->cache[i].mask.coverage);
    }
    if (font->face != NULL) {
        TTF_CloseFont(font->face);
    }
    free(font);
}

/* A glyph that cannot be rendered is an empty mask. */
static struct mask render(const struct font *font, uint32_t character)
{
    if (!TTF_GlyphIsProvided32(font->face, character)) {
        character = REPLACEMENT_CHARACTER;
    }
    const SDL_Color white = {255, 255, 255, 255};
    const SDL_Color black = {0, 0, 0, 255};
    SDL_Surface *const shades = TTF_RenderGlyph32_Shaded(font->face, character, white, black);
    uint8_t *const coverage = shades != NULL ? calloc((size_t)shades->h, (size_t)shades->w) : NULL;
    struct mask mask = {0};
    if (coverage != NULL) {
        int left = 0;
        TTF_GlyphMetrics32(font->face, character, &left, NULL, NULL, NULL, NULL);
        mask = (struct mask){coverage, left < 0 ? left : 0, -font->middle, shades->w, shades->h};
        for (ptrdiff_t y = 0; y < shades->h; y++) {
            memcpy(coverage + y * shades->w, (const uint8_t *)shades->pixels + y * shades->pitch,
                   (size_t)shades->w);
        }
    }
    SDL_FreeSurface(shades);
    return mask;
}

const struct mask *font_glyph(struct font *font, uint32_t character)
{
    struct glyph *const glyph = &font->cache[character % CACHE_SIZE];
    if (glyph->character != character) {
        free(glyph->mask.coverage);
        *glyph = (struct glyph){character, render(font, character)};
    }
    return &glyph->mask;
}
