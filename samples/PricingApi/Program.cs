using Sickle;

var builder = WebApplication.CreateSlimBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);
var app = builder.Build();

// Any number of requests may be in Scheme at once: there is no engine to share, lock or pool.
app.MapGet("/quote", (string product, int quantity, bool member = false) =>
{
    try
    {
        var (discount, goods, shipping, total) =
            Shop.Pricing.PriceOrder(product, quantity, member).To<(string, decimal, decimal, decimal)>();
        return Results.Ok(new { discount, goods, shipping, total });
    }
    catch (SchemeException refusal) when (refusal.Who == "price-order")
    {
        return Results.Problem(refusal.Message, statusCode: StatusCodes.Status400BadRequest);
    }
});

app.Run();
