from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.tool_files import damaged_files, exercise_tool_file


@settings(max_examples=settings.default.max_examples // 2)
@given(damaged_files(), st.floats(0, 1))
def test_any_text_is_read_without_loss_and_every_feature_works_on_it(file, place):
    text, suffix = file
    exercise_tool_file(text, suffix, [int(place * len(text))])
