/* Builds a show image. */
#ifndef DWK_ASSETS_WRITER_H
#define DWK_ASSETS_WRITER_H

#include "assets/base/load.h"
#include "engine/image.h"

typedef struct dwk_writer dwk_writer;

/* With room for this many sections. */
dwk_writer *dwk_writer_new(dwk_load *load, uint32_t section_count);

/* Goes on from a copy of a finished image, which was made with room for the sections to come. */
dwk_writer *dwk_writer_from(dwk_load *load, const dwk_image *image);

/* Stores data that sections refer to, after a word that holds its size, and gives the data's offset.
 * Equal tables are stored once. */
uint32_t dwk_writer_table(dwk_writer *writer, const void *data, size_t size);

/* A table that was stored, valid until the next is. */
const void *dwk_writer_read(const dwk_writer *writer, uint32_t offset, size_t *size);

void dwk_writer_section(dwk_writer *writer, uint32_t tag, const void *data, size_t size);

const dwk_image *dwk_writer_finish(dwk_writer *writer);

#endif
