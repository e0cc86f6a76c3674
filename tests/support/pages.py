"""HTML as a list of tags and its text."""

from html.parser import HTMLParser


class Parsed(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data

    def having(self, name):
        return [tag for tag, attributes in self.tags if name in attributes.get("class", "").split()]

    def values(self, attribute):
        return [attributes[attribute] for _, attributes in self.tags if attribute in attributes]
