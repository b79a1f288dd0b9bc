from foundation.caches import SizedCache


def test_the_least_lately_used_make_way_once_the_values_are_too_large():
    cache = SizedCache(__name__, {"OPTIONS": {"MAX_BYTES": 2500}})
    cache.set("first", "a" * 1000)
    cache.set("second", "b" * 1000)
    assert cache.get("first")
    cache.set("third", "c" * 1000)
    assert list(cache.get_many(["first", "second", "third"])) == ["first", "third"]
