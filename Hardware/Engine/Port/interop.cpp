// The native half of Grouser.Interop.NativeEngine. An array is a pointer into the interpreter's heap, good only during the call.
#include <nanoCLR_Interop.h>
#include <nanoCLR_Runtime.h>
#include <nanoHAL.h>

#include "engine.h"

static HRESULT NativeEngine_Hash(CLR_RT_StackFrame &stack)
{
    SetResult_INT64(stack, engine_hash());
    return S_OK;
}

static HRESULT NativeEngine_Obey(CLR_RT_StackFrame &stack)
{
    CLR_RT_TypedArray_INT64 order;
    int32_t answer = 0;
    if (FAILED(Interop_Marshal_INT64_ARRAY(stack, 0, order)) || !engine_obey(order.GetBuffer(), order.GetSize(), &answer)) {
        return CLR_E_INVALID_PARAMETER;
    }

    SetResult_INT32(stack, answer);
    return S_OK;
}

static HRESULT NativeEngine_Report(CLR_RT_StackFrame &stack)
{
    CLR_RT_TypedArray_INT64 snapshot;
    if (FAILED(Interop_Marshal_INT64_ARRAY(stack, 0, snapshot)) || !engine_report(snapshot.GetBuffer(), snapshot.GetSize())) {
        return CLR_E_INVALID_PARAMETER;
    }

    return S_OK;
}

static HRESULT NativeEngine_Start(CLR_RT_StackFrame &stack)
{
    // The runtime keeps one copy of a handler. If its 16 places are full it drops this one, and the interpreter's silence then trips.
    HAL_AddSoftRebootHandler(engine_soft_reboot);

    CLR_RT_TypedArray_INT32 wiring;
    bool is_running = false;
    if (FAILED(Interop_Marshal_INT32_ARRAY(stack, 0, wiring)) || !engine_start(wiring.GetBuffer(), wiring.GetSize(), &is_running)) {
        return CLR_E_INVALID_PARAMETER;
    }

    SetResult_bool(stack, is_running);
    return S_OK;
}

// In the order of NativeEngine.cs.
static const CLR_RT_MethodHandler handlers[] = {NativeEngine_Hash, NativeEngine_Obey, NativeEngine_Report, NativeEngine_Start};

// The checksum is the one that nanoFramework's metadata processor gives the assembly: the word at byte 20 of Grouser.Interop.pe.
extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_Grouser_Interop = {"Grouser.Interop", 0x07FD72F9, handlers, {1, 0, 0, 0}};
