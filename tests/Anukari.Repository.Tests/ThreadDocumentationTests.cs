using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;

namespace Anukari.Repository.Tests;

public sealed partial class ThreadDocumentationTests
{
    [Theory]
    [MemberData(nameof(LayerTests.Libraries), MemberType = typeof(LayerTests))]
    public void Every_public_member_or_its_type_says_which_thread_may_call_it(string library)
    {
        Dictionary<string, XElement> docs = Product.Libraries
            .SelectMany(name => XDocument.Load(Path.Combine(AppContext.BaseDirectory, $"{name}.xml")).Descendants("member"))
            .DistinctBy(Id)
            .ToDictionary(Id);
        bool Says(string? id) =>
            docs.TryGetValue(id ?? "", out XElement? doc)
            && (doc.Elements("summary").Concat(doc.Elements("remarks")).Any(text => NamesAThread().IsMatch(text.Value))
                || Says(doc.Element("inheritdoc")?.Attribute("cref")?.Value));

        ISymbol[] members = [.. CallableMembers(library).Where(member => docs.ContainsKey(member.GetDocumentationCommentId()!))];
        string[] silent =
        [
            .. members.Where(member => !Speakers(member).Any(speaker => Says(speaker.GetDocumentationCommentId())))
                .Select(member => member.ToDisplayString()),
        ];

        Assert.NotEmpty(members);
        Assert.True(silent.Length == 0, $"These name no thread:\n{string.Join('\n', silent)}");
    }

    // The two ends of a queue are threads too.
    [GeneratedRegex(@"\b(any|one|audio|device|same)(\s+\S+)?\s+thread\b|\bthe\s+(producer|consumer)[.;:,]", RegexOptions.IgnoreCase)]
    private static partial Regex NamesAThread();

    private static string Id(XElement doc) => doc.Attribute("name")!.Value;

    private static IEnumerable<ISymbol> CallableMembers(string library) =>
        Product.Program.SourceModule.ReferencedAssemblySymbols.Single(assembly => assembly.Name == library)
            .GlobalNamespace.GetNamespaceMembers().Where(space => space.Name == "Anukari")
            .SelectMany(space => space.GetNamespaceMembers())
            .SelectMany(PublicMembers)
            .Where(member => member is not (INamedTypeSymbol or IFieldSymbol { IsConst: true }));

    private static IEnumerable<ISymbol> PublicMembers(INamespaceOrTypeSymbol owner) =>
        owner.GetMembers().Where(member => member.DeclaredAccessibility is Accessibility.Public or Accessibility.Protected)
            .SelectMany(member => member is INamedTypeSymbol type ? PublicMembers(type) : [member]);

    /// <summary>Whose documentation stands for a member: its own, that of what it implements, its type's and the bases'.</summary>
    private static IEnumerable<ISymbol> Speakers(ISymbol member)
    {
        yield return member;
        foreach (ISymbol contract in member.ContainingType.AllInterfaces.SelectMany(type => type.GetMembers(member.Name)))
            yield return contract;
        for (INamedTypeSymbol? type = member.ContainingType; type is not null; type = type.BaseType)
            yield return type;
    }
}
