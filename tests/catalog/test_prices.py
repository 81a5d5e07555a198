import pytest

import selector

POSITION = {"radial": 900, "speed": 900, "life": 1000, "bore": 25}


@pytest.fixture
def with_prices(write):
    return lambda text: selector.load_catalog("standard", prices=write("prices.csv", text))


def prices(catalog):
    return catalog.to_frame().set_index("designation")["price"].dropna().to_dict()


def test_spelling_currency_error_cells_and_duplicates(with_prices):
    catalog = with_prices(
        "Artikel;Preis\nnu205;1.234,50 €\n 6205 ;€ 4,10\n6205;4,30\n6305;#VALUE!\n7205b;12,-\n"
    )
    assert prices(catalog) == {"NU 205": 1234.5, "6205": 4.3, "7205 B": 12}
    reported = " ".join(catalog.warnings)
    for fact in ("line 5 (6305)", "duplicate", "3 match", "1,229 of 1,232"):
        assert fact in reported


def test_a_variants_price_is_used_with_a_note(with_prices):
    result = selector.select(
        {"position": [POSITION]}, with_prices("designation,price\n6205/C3,4\n")
    )
    assert (result.cost_basis, result.total_cost) == ("prices", 4)
    assert any("variant_price" in each and "6205/C3" in each for each in result.warnings)


@pytest.mark.parametrize(
    ("quantity", "bought", "total"), [(9, "6005", 36), (10, "6205", 30), (51, "6005", 204)]
)
def test_quantity_breaks_and_stock(with_prices, quantity, bought, total):
    catalog = with_prices(
        "designation,price,min_quantity,stock\n6005,4,,\n6205,5,1,50\n6205,3,10,\n"
    )
    result = selector.select({"position": [POSITION | {"quantity": quantity}]}, catalog)
    assert (result.bill_of_materials[0].designation, result.total_cost) == (bought, total)


def test_one_cost_basis(write):
    own = write("own.csv", "designation,d,D,B,C,price\n6205,25,52,15,14,0.01\n")
    assert selector.select({"position": [POSITION]}, own).cost_basis == "prices"
    mixed = selector.select({"position": [POSITION]}, [own, "standard"])
    assert mixed.cost_basis == "index"
    assert {"prices_unused", "cost_index"} <= {each.partition(":")[0] for each in mixed.warnings}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("designation,price\n6205,$4\n6305,€5\n", "one currency"),
        ('designation,price\n6205,"1,500"\n', "--price-decimal"),
        ("designation,list price,net price\n6205,5,4\n", "--price-column"),
        ("designation,price\nV-belt,4\n", "none of its"),
    ],
)
def test_a_doubtful_list_is_refused(with_prices, text, message):
    with pytest.raises(selector.InputError, match=message):
        with_prices(text)
