namespace Forage.BrowserTests;

[Collection("One browser at a time")]
[Trait("Speed", "Slow")]
public sealed class FormPageTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    [Fact]
    public async Task Defaults_are_in_sight_and_a_key_of_another_method_is_marked()
    {
        const string Vpa = "species.herring.vpa";
        starter.DropLines("forage.toml", "[species.herring.vpa]").DropLines("forage.toml", "method");
        starter.DropLines("forage.toml", "f_shrinkage");
        await using var ui = await Session.Open(starter, "edit/species/herring/vpa");
        await Expect(ui.Field($"{Vpa}.f_shrinkage_ages")).ToHaveAttributeAsync("placeholder", "5 (default)");
        await Expect(ui.Field($"{Vpa}.taper_years")).ToBeHiddenAsync();
        await ui.Page.EvaluateAsync("location.hash += '/taper_years'");
        await Expect(ui.Field($"{Vpa}.taper_years")).ToBeFocusedAsync();

        await ui.Fill($"{Vpa}.taper_years", "9");
        await ui.Choose("Method", "ICA");
        await Expect(ui.Field($"{Vpa}.reference_age")).ToHaveAttributeAsync("aria-required", "true");
        await Expect(ui.Page.Locator(".not-taken")).ToContainTextAsync("Not used by the method “ICA”");
        await ui.Click("Remove Years of the time taper");
        await ui.Save();
        Assert.Contains(
            "[species.herring.vpa]\nmethod = \"ica\"\n\n",
            starter.Read("forage.toml"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_picked_change_follows_a_renaming_that_one_undo_takes_back()
    {
        await using var ui = await Session.Open(starter, "edit/analyses/base");
        await ui.Choose("Setting for Changes to the project", "M1");
        await ui.Click("Add to Changes to the project");
        await Expect(ui.Field("analyses.base.set.species.herring.m1")).ToHaveValueAsync("0.3");

        await ui.Follow("herring");
        await ui.Add("Rename…", "sprat");
        await ui.Save();
        Assert.Contains("\"species.sprat.m1\" = 0.3", starter.Read("forage.toml"), StringComparison.Ordinal);
        starter.Check().Succeeded();

        await ui.Click("Undo");
        await ui.Save();
        Assert.DoesNotContain("sprat", starter.Read("forage.toml"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Alpha_and_beta_are_shown_and_converted_as_a_ratio_and_a_width()
    {
        await using var ui = await Session.Open(starter, "edit/biomass_predators/cod/feeding");

        // Beta(3, 10) has the mode 2/11.
        await Expect(ui.Page.GetByText("Preferred length ratio 0.182")).ToBeVisibleAsync();
        await ui.Click("Give these instead");
        await Expect(ui.Field("biomass_predators.cod.feeding.size_preference.preferred_ratio"))
            .ToHaveValueAsync("0.1818");
        await Expect(ui.Page.GetByText("Size preference α 3; Size preference β 10")).ToBeVisibleAsync();
        await Expect(ui.Page.Locator(".curve .mark-line path")).ToBeVisibleAsync();

        await ui.Click("Take all sizes alike");
        await ui.Click("Select by size");
        await Expect(ui.Field("biomass_predators.cod.feeding.size_preference.preferred_ratio"))
            .ToHaveValueAsync("0.1818");
    }
}
