# Grouser's engine, as an interop module of nf-interpreter. It is built when NF_INTEROP_ASSEMBLIES lists Grouser.Interop.
set(GROUSER_ENGINE_DIR ${PROJECT_SOURCE_DIR}/InteropAssemblies/Grouser.Interop)
set(GROUSER_ENGINE_C ${GROUSER_ENGINE_DIR}/wheel_loop.c ${GROUSER_ENGINE_DIR}/engine.c ${GROUSER_ENGINE_DIR}/port_esp32.c)

set(Grouser.Interop_SOURCES ${GROUSER_ENGINE_DIR}/interop.cpp ${GROUSER_ENGINE_C})
set(Grouser.Interop_INCLUDE_DIRS
    ${PROJECT_SOURCE_DIR}/src/CLR/Core
    ${PROJECT_SOURCE_DIR}/src/CLR/Include
    ${PROJECT_SOURCE_DIR}/src/HAL/Include
    ${PROJECT_SOURCE_DIR}/src/PAL/Include
    ${IDF_PATH_CMAKED}/components/esp_driver_mcpwm/include
    ${IDF_PATH_CMAKED}/components/hal/platform_port/include)

# For speed, whatever the runtime is built for; and with no tables for switches, which would be in flash.
set_source_files_properties(${GROUSER_ENGINE_C} PROPERTIES COMPILE_OPTIONS "-O2;-fno-jump-tables;-fno-tree-switch-conversion")

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(INTEROP-Grouser.Interop DEFAULT_MSG Grouser.Interop_INCLUDE_DIRS Grouser.Interop_SOURCES)
