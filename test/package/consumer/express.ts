import express from 'express';
import { Volt } from 'volt-view';
import { csrfProtection, voltEngine, voltServices } from 'volt-view/express';

declare module 'volt-view' {
  interface Services {
    menu: { items(): string[] };
  }
}

const volt = new Volt();
const app = express().engine('volt', voltEngine(volt));
app.use(voltServices(volt), csrfProtection());
app.get('/', (req, res) => {
  req.services.flash.success(req.services.menu.items().join());
  // @ts-expect-error -- no such service
  void req.services.ghost;
  res.render('hello');
});
