//! The HTML report, in headless Chromium. A script is added to the page, and its answers are read from the title.

use std::process::Command;

use crate::common::*;

fn answers(page: &str, width: u32, probe: &str) -> String {
    let script = format!(
        "<script>const $ = (s) => document.querySelector(s), all = (s) => [...document.querySelectorAll(s)], shown = (e) => e.offsetHeight > 0;\n\
         (async () => {{ {probe} }})().then((a) => document.title = a.join(' '), (e) => document.title = e);</script></body>"
    );
    let folder = folder_with(&[("page.html", page.replace("</body>", &script).as_bytes())]);
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    // Chromium's sandbox does not start for root.
    chromium.args((Command::new("id").arg("-u").output().unwrap().stdout == b"0\n").then_some("--no-sandbox"));
    chromium
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg(format!("--window-size={width},900"));
    let dumped = chromium
        .args(["--virtual-time-budget=5000", "--dump-dom"])
        .arg(folder.path().join("page.html"))
        .output()
        .unwrap();
    let dom = String::from_utf8_lossy(&dumped.stdout);
    dom.split("<title>")
        .nth(1)
        .unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&dumped.stderr)))
        .split("</title>")
        .next()
        .unwrap()
        .into()
}

#[test]
fn the_page_refers_to_nothing_outside_itself() {
    let page = command(&["run", "plimpton322", "--format", "html"]).ok();
    assert!(page.split("href=\"").skip(1).all(|rest| rest.starts_with('#')));
    assert!(["src=", "url(", "@import", "𒁹"].iter().all(|outside| !page.contains(outside)));
}

#[test]
#[ignore = "needs Chromium"]
fn a_cell_opens_its_working_and_its_explanations_by_keyboard_on_a_phone() {
    let page = command(&["explain", "plimpton322", "--slips", "1", "--format", "html"]).ok();
    let probe = "const cell = all('.wrong a')[3], before = all('.panel').filter(shown).length;
        cell.focus();
        document.activeElement.click();
        const panel = all('.panel').find(shown), focused = document.activeElement === panel;
        const has = ['wedge-miscount', '0;48 06'].every((words) => panel.textContent.includes(words));
        document.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }));
        return [all('.wrong').length, before, focused, has, shown(panel), document.activeElement === cell,
            cell.querySelector('use').getBoundingClientRect().height > 10, document.documentElement.scrollWidth <= innerWidth];";
    assert_eq!(answers(&page, 390, probe), "7 0 true true false true true true");
}

#[test]
#[ignore = "needs Chromium"]
fn a_thousand_tablets_are_drawn_only_as_they_are_opened() {
    let tablet = |n: usize| {
        format!("&X{n} = t\n")
            + &(1..=25)
                .map(|line| format!("{line}. 2 a-ra2 {line} {}\n", 2 * line + usize::from(line == 9)))
                .collect::<String>()
    };
    let page = piped(&(0..1000).map(tablet).collect::<String>(), &["check", "-", "--format", "html"]).ok();
    let probe = "const before = all('.clay').length, few = all('*').length < 20000;
        all('details.text')[500].open = true;
        await new Promise((go) => setTimeout(go, 200));
        return [all('details.text').length, before, few, all('.clay').length, all('.wrong').length];";
    assert_eq!(answers(&page, 1200, probe), "1000 0 true 1 1");
}

#[test]
#[ignore = "needs Chromium"]
fn users_text_makes_no_element() {
    let page = piped(&crate::exports::hostile_script(), &["--format", "html"]).ok();
    assert_eq!(
        answers(&page, 1200, "return [all('main script, main b').length, $('h2').textContent.includes('alert(1)')];"),
        "0 true"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_phone_shows_every_column_and_breaks_no_number() {
    let probe = r"const frame = document.createElement('iframe');
        frame.style = 'width: 375px; height: 700px; border: 0';
        frame.srcdoc = `<style>${$('style').textContent} .panel { display: block; padding: 0 }</style>${$('main').outerHTML}`;
        await new Promise((go) => { frame.onload = go; document.body.append(frame); });
        const page = frame.contentDocument, texts = page.createTreeWalker(page.querySelector('main'), NodeFilter.SHOW_TEXT);
        let numbers = 0, broken = 0;
        while (texts.nextNode()) {
            if (texts.currentNode.parentElement.closest('pre, svg')) continue;
            for (const found of texts.currentNode.data.matchAll(/\d+([ ;]\d\d)+/g)) {
                const range = page.createRange();
                range.setStart(texts.currentNode, found.index);
                range.setEnd(texts.currentNode, found.index + found[0].length);
                numbers++;
                broken += new Set([...range.getClientRects()].map((box) => box.top)).size > 1;
            }
        }
        const cut = [page.documentElement, ...page.querySelectorAll('.scroll')].filter((e) => e.scrollWidth > e.clientWidth + 1);
        return [numbers > 10, broken, cut.length];";
    for arguments in [
        &["run", "plimpton322"][..],
        &["run", "row2"],
        &["run", "continuation"],
        &["explain", "plimpton322", "--row", "9"],
    ] {
        let page = command(&[arguments, &["--format", "html"]].concat()).ok();
        assert_eq!(answers(&page, 800, probe), "true 0 0", "{arguments:?}");
    }
}
