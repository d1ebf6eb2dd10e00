from fsmxml._core.base.cache import BoundedCache


def test_it_never_holds_more_than_its_capacity_and_keeps_the_latest():
    cache = BoundedCache(10)
    for number in range(100):
        assert cache.keep(number, -number, size=3) == -number
        assert len(cache) <= 3 and cache[number] == -number
