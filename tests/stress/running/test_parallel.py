"""Work side by side, with results in order."""

from red_envelopes._stress.running.parallel import in_order


def test_the_parallel_map_keeps_the_order_and_takes_few_items_ahead():
    items = iter(range(100))
    results = in_order(lambda item: -item, items, at_once=3)
    assert [next(results) for _ in range(5)] == [0, -1, -2, -3, -4]
    results.close()
    assert next(items) <= 5 + 2
