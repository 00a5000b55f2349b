using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace Sickle.Benchmarks.Load;

/// <summary>A request to the PricingApi sample. The answer is checked against the same rules, written in C#.</summary>
internal sealed record Order(string Product, int Quantity, bool IsMember)
{
    private static readonly string[] Products = ["mug", "kettle", "tea"];

    /// <summary>Neighbours differ, so that a crossed answer shows. About one in 40 is one that the rules refuse.</summary>
    public static Order Number(int n) => new(n % 53 == 52 ? "spoon" : Products[n % 3], n % 151, n % 2 == 0);

    public async Task<bool> IsAnsweredRightAsync(HttpClient client, CancellationToken limit)
    {
        var path = $"/quote?product={Product}&quantity={Quantity}&member={IsMember}";
        using var response = await client.GetAsync(new Uri(path, UriKind.Relative), limit);
        if (Quantity > 0 && Products.Contains(Product))
        {
            return response.IsSuccessStatusCode && await response.Content.ReadFromJsonAsync<Quote>(limit) == Expected();
        }

        var reason = Quantity > 0 ? "no such product" : "the quantity must be";
        return response.StatusCode == HttpStatusCode.BadRequest
            && (await response.Content.ReadFromJsonAsync<JsonElement>(limit)).GetProperty("detail").GetString()!
                .Contains(reason, StringComparison.Ordinal);
    }

    private Quote Expected()
    {
        var (discount, rate) = (Quantity, IsMember) switch
        {
            ( >= 100, _) => ("wholesale", 0.20m),
            ( >= 10, true) => ("member, bulk", 0.15m),
            ( >= 10, false) => ("bulk", 0.10m),
            (_, true) => ("member", 0.05m),
            _ => ("none", 0m),
        };
        var price = Product switch { "mug" => 12.50m, "kettle" => 39.99m, _ => 4.75m };
        var goods = Math.Round(price * Quantity * (1 - rate), 2);
        var shipping = goods >= 50 ? 0 : 4.95m;
        return new Quote(discount, goods, shipping, Math.Round((goods + shipping) * 1.2m, 2));
    }

    private sealed record Quote(string Discount, decimal Goods, decimal Shipping, decimal Total);
}
