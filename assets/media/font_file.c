/* BDF fonts, through FreeType. */
#include "assets/base/file.h"
#include "assets/media/font.h"

#include <ft2build.h>
#include FT_FREETYPE_H
#include <string.h>

static bool glyph_from_face(const dwk_pixel_font *font, uint32_t character, dwk_glyph *glyph)
{
    FT_Face face = font->face;
    const FT_UInt index = FT_Get_Char_Index(face, character);
    if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_MONOCHROME) != 0 ||
        face->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO || face->glyph->advance.x < 0 ||
        face->glyph->advance.x / 64 > (FT_Pos)DWK_COUNT(glyph->columns)) {
        return false;
    }
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    if (bitmap->buffer == NULL && bitmap->rows != 0 && bitmap->width != 0) {
        return false; /* FreeType accepts a glyph that has a size and no BITMAP */
    }
    *glyph = (dwk_glyph){.width = (uint32_t)(face->glyph->advance.x / 64)};
    for (unsigned y = 0; y < bitmap->rows; y++) {
        for (unsigned x = 0; x < bitmap->width; x++) {
            const long row = face->size->metrics.ascender / 64 - face->glyph->bitmap_top + (long)y;
            const long column = face->glyph->bitmap_left + (long)x;
            const unsigned is_set =
                (unsigned)bitmap->buffer[y * (unsigned)bitmap->pitch + x / 8] >> (7 - x % 8) & 1U;
            if (row >= 0 && row < (long)font->height && column >= 0 && column < (long)glyph->width) {
                glyph->columns[column] |= is_set << row;
            }
        }
    }
    return true;
}

bool dwk_pixel_font_open(dwk_load *load, const char *path, dwk_place named_at, dwk_pixel_font *font)
{
    const char *text = dwk_file_text_within(load, path, named_at, (size_t)32 << 20);
    if (text == NULL) {
        return false;
    }
    FT_Library library = NULL;
    FT_Face face = NULL;
    const bool is_open =
        strncmp(text, "STARTFONT", 9) == 0 && FT_Init_FreeType(&library) == 0 &&
        FT_New_Memory_Face(library, (const FT_Byte *)text, (FT_Long)strlen(text), 0, &face) == 0 &&
        FT_Select_Size(face, 0) == 0 && face->num_charmaps > 0;
    const FT_Pos height = is_open ? (face->size->metrics.ascender - face->size->metrics.descender) / 64 : 0;
    *font = (dwk_pixel_font){(uint32_t)height, glyph_from_face, library, face};
    if (height < 1 || height > (FT_Pos)DWK_GLYPH_MAX_SIDE) {
        dwk_error(load, named_at,
                  "'%s' is not a whole BDF font of 1 to 32 rows; name one that is, or 'normal' or 'small'",
                  path);
        dwk_pixel_font_close(font);
        return false;
    }
    /* A font that names no encoding is taken as Unicode. */
    if (face->charmap == NULL) {
        FT_Set_Charmap(face, face->charmaps[0]);
    }
    return true;
}

void dwk_pixel_font_close(dwk_pixel_font *font)
{
    if (font->library != NULL) {
        FT_Done_FreeType(font->library);
        font->library = NULL;
    }
}
