using System.Globalization;
using Grouser.Simulation;
using Grouser.Translator;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Grouser.Tests.Engine;

/// <summary>What holds an engine and an application together: the hash, the interop record and the shared numbers.</summary>
public class ModuleTests
{
    private static readonly EngineModule Module = new(EngineSource.Firmware());

    [Fact]
    public void The_build_has_stamped_the_firmware_with_the_hash_that_the_engine_returns()
    {
        string stamped = NativeLoop.Hash.ToString("X16", CultureInfo.InvariantCulture);
        Assert.Equal(stamped, Module.Hash);
        Assert.Contains($"WHEEL_LOOP_HASH UINT64_C(0x{stamped})", Source("wheel_loop.h"));
    }

    [Fact]
    public void The_hash_follows_the_control_law_and_the_layout_and_nothing_else()
    {
        static TypeDefinition Loop(ModuleDefinition module, string type) => module.GetType($"Grouser.Firmware.WheelLoop.{type}");

        Assert.Equal(NativeLoop.Hash, HashAfter(module => module.GetType("Grouser.Firmware.LoopHash").Name = "Renamed"));
        Assert.NotEqual(NativeLoop.Hash, HashAfter(module => Loop(module, "Servo").Methods.Single(method => method.Name == "Step")
            .Body.Instructions.Last(instruction => instruction.OpCode == OpCodes.Add).OpCode = OpCodes.Sub));
        Assert.NotEqual(NativeLoop.Hash, HashAfter(module => Loop(module, "Order")
            .Fields.Single(field => field.Name == "Length").Constant = 99));
    }

    [Fact]
    public void The_translation_keeps_the_names_of_the_csharp() => Assert.All(
        ["IN_TICK int32_t Servo_Step(Servo *self, int64_t nowUs", "self->_integralQ32", " swing = "],
        text => Assert.Contains(text, Source("wheel_loop.c")));

    [Fact]
    public void The_interop_assembly_is_frozen_and_its_record_has_its_checksum()
    {
        // From nanoFramework's metadata processor. Any other method in the assembly, even the compiler's own, would change it.
        const string Checksum = "0x07FD72F9";
        using ModuleDefinition interop = Built("Hardware/Engine/Interop", EngineModule.Name);
        Assert.Equal(
            [
                "System.Int64 Grouser.Interop.NativeEngine::Hash()",
                "System.Int32 Grouser.Interop.NativeEngine::Obey(System.Int64[])",
                "System.Void Grouser.Interop.NativeEngine::Report(System.Int64[])",
                "System.Boolean Grouser.Interop.NativeEngine::Start(System.Int32[])",
            ],
            interop.GetTypes().SelectMany(type => type.Methods).Select(method => method.FullName));
        Assert.Contains("{NativeEngine_Hash, NativeEngine_Obey, NativeEngine_Report, NativeEngine_Start}", Source("interop.cpp"));
        Assert.Contains($"\"{interop.Assembly.Name.Name}\", {Checksum},", Source("interop.cpp"));
    }

    [Fact]
    public void The_drivers_the_port_and_the_simulated_engine_agree_on_their_numbers()
    {
        using ModuleDefinition hardware = Built("Hardware", "Grouser.Hardware");
        object Constant(string type, string name) =>
            hardware.GetType($"Grouser.Hardware.{type}").Fields.Single(field => field.Name == name).Constant;

        Assert.Equal(EnginePins.WiringLength, Constant("Engine", "WiringLength"));
        Assert.Equal(EngineBridge.FullDuty, Constant("Motor", "FullDuty"));
        Assert.Contains($"#define FULL_DUTY {EngineBridge.FullDuty}\n", Source("bridge.h"));
    }

    /// <summary>From the truth tables of the bridges. The replay of a million ticks holds the C to the same.</summary>
    [Theory]
    [InlineData(0, "512 0 0, 0 0 0, 0 512 0, 0 2048 0, 0 0 0, 0 0 0")]
    [InlineData(1, "512 0 0, 0 0 0, 512 2048 0, 2048 2048 0, 0 2048 0, 0 0 0")]
    [InlineData(2, "2048 1536 0, 2048 2048 0, 1536 2048 0, 0 2048 0, 2048 2048 0, 0 0 0")]
    [InlineData(3, "512 2048 0, 0 2048 0, 512 0 2048, 2048 0 2048, 0 0 2048, 0 0 0")]
    public void A_bridge_reverses_through_one_tick_of_zero_and_is_released_all_low(int kind, string levels)
    {
        EngineBridge bridge = new(kind);
        (int Duty, bool IsEnabled)[] ticks = [(512, true), (-512, true), (-512, true), (-9999, true), (0, true), (512, false)];
        IEnumerable<(int A, int B, int C)> driven = ticks.Select(tick => bridge.Drive(tick.Duty, tick.IsEnabled));
        Assert.Equal(levels, string.Join(", ", driven.Select(pins => $"{pins.A} {pins.B} {pins.C}")));
    }

    private static string Source(string name) => Module.Files[$"{EngineModule.SourceFolder}/{name}"];

    private static ModuleDefinition Built(string project, string assembly) => ModuleDefinition.ReadModule(Repository.File(Path.Combine(
        project, Path.GetRelativePath(Repository.File("tools/Grouser.Tests"), AppContext.BaseDirectory), $"{assembly}.dll")));

    private static long HashAfter(Action<ModuleDefinition> change)
    {
        using MemoryStream original = new(EngineSource.Firmware()), changed = new();
        using ModuleDefinition module = ModuleDefinition.ReadModule(original);
        change(module);
        module.Write(changed);
        return WheelLoopSource.HashOf(changed.ToArray());
    }
}
