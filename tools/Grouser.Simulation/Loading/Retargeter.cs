using Grouser.Simulation.Packages;
using Mono.Cecil;

namespace Grouser.Simulation;

/// <summary>
/// Points a board assembly at .NET in place of nanoFramework's mscorlib, and at our packages in place of the declared ones.
/// </summary>
internal static class Retargeter
{
    public const string Interop = "Grouser.Interop";

    private const string Declarations = "Grouser.Declarations";

    private static readonly AssemblyNameReference Facade =
        AssemblyNameReference.Parse("mscorlib, Version=4.0.0.0, Culture=neutral, PublicKeyToken=b77a5c561934e089");

    private static readonly AssemblyNameReference Simulation = AssemblyNameReference.Parse(typeof(Probe).Assembly.FullName);

    /// <summary>Whether a type of a retargeted module belongs to mscorlib or a package.</summary>
    public static bool IsLibrary(TypeReference type) => type.Scope.Name == Facade.Name || type.Scope.Name == Simulation.Name;

    public static void Retarget(ModuleDefinition module)
    {
        TypeReference[] types = [.. module.GetTypeReferences()];
        foreach (TypeReference span in types.Where(type => type.Name == nameof(SpanByte)))
        {
            span.Scope = module.AssemblyReferences.First(reference => reference.Name == Declarations);
        }

        foreach (TypeReference type in types.Where(type => type is { Scope.Name: Declarations or Interop, IsNested: false }))
        {
            type.Namespace = typeof(PwmChannel).Namespace;
        }

        foreach (AssemblyNameReference reference in module.AssemblyReferences)
        {
            if ((reference.Name is Declarations or Interop ? Simulation : reference.Name == Facade.Name ? Facade : null) is { } target)
            {
                (reference.Name, reference.Version, reference.PublicKeyToken) = (target.Name, target.Version, target.PublicKeyToken);
            }
        }

        // The compiler has already put constants where they are used. To write one back, Cecil would need its type's assembly.
        foreach (TypeDefinition type in module.GetTypes())
        {
            foreach (FieldDefinition field in type.Fields.Where(field => field.IsLiteral && !type.IsEnum).ToArray())
            {
                type.Fields.Remove(field);
            }

            foreach (ParameterDefinition parameter in type.Methods.SelectMany(method => method.Parameters))
            {
                (parameter.HasConstant, parameter.HasDefault) = (false, false);
            }
        }
    }
}
