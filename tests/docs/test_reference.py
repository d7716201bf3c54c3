from docs.make_reference import PAGE, page


def test_the_reference_is_up_to_date():
    assert PAGE.read_text("utf-8") == page(), "run: python -m docs.make_reference"
