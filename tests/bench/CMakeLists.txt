# dotwick_bench(NAME target...) makes build/bench_NAME from NAME.c, for scripts/bench.
function(dotwick_bench name)
    add_executable(bench_${name} ${name}.c)
    dotwick_options(bench_${name})
    target_compile_definitions(bench_${name} PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(bench_${name} PRIVATE m ${ARGN})
    set_target_properties(bench_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

dotwick_bench(composite dotwick::core PkgConfig::pixman)
dotwick_bench(frames dotwick::assets)

dotwick_bench(bus dotwick::preview)
target_sources(bench_bus PRIVATE ../backends/fixture.c ../backends/variants.c)

dotwick_bench(faults dotwick::preview)
target_sources(bench_faults PRIVATE ../storm/storm.c ../storm/boards.c)

dotwick_bench(light dotwick::preview)
target_sources(bench_light PRIVATE ../backends/color_error.c ../backends/fixture.c ../backends/variants.c)
