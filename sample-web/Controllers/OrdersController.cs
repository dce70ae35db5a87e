using Microsoft.AspNetCore.Mvc;

namespace SampleWeb;

[Route("/controller")]
public class OrdersController : Controller
{
    [HttpGet]
    public IActionResult Edit() => View(Order.Example());

    [HttpPost, ValidateAntiForgeryToken]
    public IActionResult Edit(Order order) => ModelState.IsValid ? Json(order) : View(order);
}
