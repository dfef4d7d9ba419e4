"""A game of snake on an IS31FL3737, with a button to turn left and one to turn right.

Play it with the arrow keys: is31fl run is31fl_snake.py --key left=GP14 --key right=GP15
"""

import random
import time

import board
import busio
import keypad

from circuitpython_is31fl.is31fl3737 import IS31FL3737

LEFT = 0  # the number of the first button

matrix = IS31FL3737(busio.I2C(board.GP5, board.GP4))
buttons = keypad.Keys((board.GP14, board.GP15), value_when_pressed=False)


def free_place(snake):
    """Return a random pixel that the snake is not on."""
    while True:
        place = random.randrange(matrix.width), random.randrange(matrix.height)
        if place not in snake:
            return place


def play():
    """Play until the snake hits a wall or itself, and return how much it ate."""
    snake, (right, down) = [(0, 9), (1, 9), (2, 9)], (1, 0)  # The head comes last.
    food, score = free_place(snake), 0
    while True:
        matrix.fill(0)
        for place in snake:
            matrix[place] = 60
        matrix[snake[-1]] = matrix[food] = 255
        matrix.show()
        time.sleep(0.2)

        event = buttons.events.get()
        while event and event.released:
            event = buttons.events.get()
        if event:
            right, down = (down, -right) if event.key_number == LEFT else (-down, right)

        x, y = snake[-1][0] + right, snake[-1][1] + down
        if (x, y) in snake[1:] or not (0 <= x < matrix.width and 0 <= y < matrix.height):
            return score
        snake.append((x, y))
        if (x, y) == food:
            food, score = free_place(snake), score + 1
        else:
            snake.pop(0)


while True:
    print("Score:", play())
    time.sleep(1)
    buttons.events.clear()
