using System.ComponentModel.DataAnnotations;
using FluentValidation;

namespace FormPaths.AspNetCore.Tests.Live;

public class Claim
{
    [Required] public string? Title { get; set; }
    [Required] public string? Owner { get; set; }
    public IFormFile? Cover { get; set; }
    public List<IFormFile> Photos { get; set; } = [];
    [IgnoreBlankRows, MaxLength(3)] public List<Expense> Expenses { get; set; } = [];

    /// <summary>What every host's handler does.</summary>
    /// <returns>The files as they are saved, or null if the form must be shown again.</returns>
    public static string? Handle(Form<Claim> form)
    {
        foreach (var failure in new Rules().Validate(form.Model).Errors)
            form.AddError(failure.PropertyName, failure.ErrorMessage);
        if (form.Model.Cover?.FileName == "bad.exe")
            form.AddError("cover", "No programs.");
        if (!form.IsValid)
            return null;

        var claim = form.Model;
        IFormFile?[] files = [claim.Cover, .. claim.Photos, .. claim.Expenses.Select(expense => expense.Receipt)];
        return $"saved {string.Join(' ', files.Select(Describe))}";
    }

    public static string Describe(IFormFile? file) =>
        file is null ? "-" : $"{file.FileName}:{file.Length}:{new StreamReader(file.OpenReadStream()).ReadToEnd()}";

    private sealed class Rules : AbstractValidator<Claim>
    {
        public Rules() => RuleForEach(claim => claim.Expenses).ChildRules(expense =>
            expense.RuleFor(each => each.Purpose).NotEqual("fun").WithMessage("No fun."));
    }
}

public class Expense
{
    public int Id { get; set; }
    [Timestamp] public byte[]? Version { get; set; }
    [Required] public string? Purpose { get; set; }
    public decimal? Amount { get; set; }
    public IFormFile? Receipt { get; set; }
}
