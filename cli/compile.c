#include "assets/base/file.h"
#include "assets/image/source.h"
#include "assets/package/package.h"
#include "cli/common.h"

#include <string.h>

static const dwk_option option_name = {"name", "WORD",
                                       "what the C names begin with (default: the output's name)", 0, false};
static const dwk_option option_for = {"for", "TARGET",
                                      "write a folder for a build: c, qmk, arduino or zephyr", 0, false};

static void write_image(dwk_load *load, const dwk_bundle *bundle, const char *path)
{
    const dwk_image *image = dwk_bundle_file(load, bundle);
    dwk_save save;
    if (dwk_save_begin(load, &save, path)) {
        fwrite(image, 1, image->size, save.stream);
        dwk_save_finish(load, &save);
    }
}

static void write_package(dwk_call *call)
{
    const int target = dwk_call_choice(call, &option_for, dwk_package_targets(call->load), 0);
    const char *folder = dwk_call_value(call, &dwk_option_output);
    if (folder == NULL || *folder == '\0' || strcmp(folder, "-") == 0 || dwk_path_is(folder, ".c") ||
        dwk_path_is(folder, ".dwk")) {
        dwk_call_misuse(call, "--for writes a folder; name it with -o FOLDER");
    }
    dwk_project_request request = dwk_call_request(call, NULL);
    request.is_for_qmk = strcmp(dwk_package_targets(call->load)[target], "qmk") == 0;
    const dwk_bundle *bundle =
        dwk_call_failed(call) ? NULL
                              : dwk_bundle_load(call->load, &request, call->operands, call->operand_count);
    if (bundle != NULL) {
        dwk_package_write(call->load, bundle, (size_t)target, folder, dwk_call_value(call, &option_name));
    }
}

static void run(dwk_call *call)
{
    if (dwk_call_value(call, &option_for) != NULL) {
        write_package(call);
        return;
    }
    const char *path = NULL;
    const int format = dwk_call_output(call, (const char *const[]){".c", ".dwk", NULL}, &path);
    const dwk_project_request request = dwk_call_request(call, NULL);
    const char *name = dwk_call_value(call, &option_name);
    if (name != NULL && format == 1) {
        dwk_call_misuse(call, "a .dwk file has no C names; leave out --name");
    }
    const dwk_bundle *bundle =
        dwk_call_failed(call) ? NULL
                              : dwk_bundle_load(call->load, &request, call->operands, call->operand_count);
    if (bundle != NULL && format == 0) {
        dwk_source_write(call->load, bundle, path, name);
    } else if (bundle != NULL) {
        write_image(call->load, bundle, path);
    }
}

const dwk_command dwk_command_compile = {
    .name = "compile",
    .usage = "SHOW... -o FILE",
    .summary = "compile shows for a firmware",
    .details = "FILE.c comes with FILE.h: the image for flash, the memory that it needs, and names for its\n"
               "inputs, events and LEDs. FILE.dwk is the image alone, for a product to load later; every\n"
               "command takes it as a SHOW. Several shows share one board, and their inputs by name.\n"
               "With --for, -o names a folder. It gets the shows, the core as one C file, a port and a\n"
               "README, and needs nothing else. A file that Dotwick did not write is never overwritten.\n",
    .min_operands = 1,
    .max_operands = 1000,
    .options =
        (const dwk_option *const[]){&dwk_option_output, DWK_BOARD_OPTIONS, &option_name, &option_for, NULL},
    .run = run,
};
