using System.Globalization;
using System.Text.Json.Nodes;
using FormPaths.Expressions;

namespace SampleWeb;

/// <summary>An order's totals, and a sentence about them in the visitor's language.</summary>
public static class OrderFigures
{
    private const string Formulas = """
        {
          ".total": "sum(parts.*.lineTotal)",
          ".open": "${total - sum(payments.*.amount)}",
          ".summary": "The parts come to ${money(total)}. Still to pay: ${money(open)}.",
          ".summary:de": "Die Teile kosten zusammen ${money(total)}. Noch zu zahlen: ${money(open)}."
        }
        """;

    private static readonly PathExpression LineTotal = PathExpression.Parse("quantity * price");

    private static readonly ExpressionOptions Expressions = new()
    {
        Helpers =
        {
            ["lineTotal"] = values => LineTotal.Evaluate(values[0]),
            ["money"] = values => $"{values[0]:N2}",
        },
    };

    public static ComputedDocument Of(Order order) =>
        Of(order.Parts.Select(part => (part.Quantity, part.Price)), order.Payments.Select(payment => payment.Amount));

    public static ComputedDocument Of(OrderForm order) =>
        Of(order.Parts.Select(part => (part.Quantity, part.Price)), order.Payments.Select(payment => payment.Amount));

    private static ComputedDocument Of(IEnumerable<(int Quantity, decimal Price)> parts, IEnumerable<decimal> payments) =>
        new(JsonNode.Parse(Formulas)!.AsObject(), new()
        {
            Expressions = Expressions,
            InitialData = new
            {
                Lang = CultureInfo.CurrentUICulture.Name,
                Parts = parts.Select(part => new { part.Quantity, part.Price }).ToList(),
                Payments = payments.Select(amount => new { Amount = amount }).ToList(),
            },
        });
}
