from hypothesis import given
from hypothesis import strategies as st

from tests.support.tool_files import damaged_files, exercise_tool_file


@given(damaged_files(), st.floats(0, 1))
def test_any_text_is_read_without_loss_and_every_feature_works_on_it(file, place):
    text, suffix = file
    exercise_tool_file(text, suffix, [int(place * len(text))])
