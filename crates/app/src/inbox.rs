//! Where controls post their messages. The page listens here, so that views need not know of it.

use std::cell::Cell;

use proxlab_editor::Message;

thread_local! {
    static LISTENER: Cell<Option<fn(Message)>> = const { Cell::new(None) };
}

pub(crate) fn listen(listener: fn(Message)) {
    LISTENER.set(Some(listener));
}

pub(crate) fn send(message: Message) {
    if let Some(listener) = LISTENER.get() {
        listener(message);
    }
}
